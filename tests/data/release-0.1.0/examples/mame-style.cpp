// An Am8159 wrapped as MAME shapes its devices. The first part stands in for MAME's framework.
//
//     c++ mame-style.cpp $(pkg-config --cflags --libs dotclock) && ./a.out
#include <dotclock/am8159.h>

#include <array>
#include <cstdio>
#include <cstring>
#include <utility>
#include <vector>

namespace {

using offs_t = uint32_t;

struct rectangle {
    uint32_t min_x, max_x, min_y, max_y;
};

struct bitmap_rgb32 {
    static constexpr uint32_t rowpixels = 320;
    std::vector<uint32_t> pixels = std::vector<uint32_t>(size_t{rowpixels} * 240);
    uint32_t &pix(size_t y, size_t x) {
        return pixels[y * rowpixels + x];
    }
};

class device_t {
  public:
    virtual ~device_t() = default;
    void start() {
        device_start();
        device_reset();
    }
    std::vector<uint8_t> save() const {
        std::vector<uint8_t> state;
        for (const auto &item : m_items)
            state.insert(state.end(), item.first, item.first + item.second);
        return state;
    }
    void load(const uint8_t *state) {
        for (const auto &item : m_items) {
            std::memcpy(item.first, state, item.second);
            state += item.second;
        }
        device_post_load();
    }

  protected:
    virtual void device_start() = 0;
    virtual void device_reset() = 0;
    virtual void device_post_load() = 0;
    template <typename T> void save_item(T &item) {
        m_items.emplace_back(reinterpret_cast<uint8_t *>(&item), sizeof item);
    }

  private:
    std::vector<std::pair<uint8_t *, size_t>> m_items;
};

// ---- The wrapper ----

class am8159_device : public device_t {
  public:
    explicit am8159_device(const uint8_t *vram) : m_vram(vram) {}

    uint16_t read(offs_t offset) const {
        return dck_am8159_read(&m_chip, offset);
    }
    void write(offs_t offset, uint16_t data) {
        dck_am8159_write(&m_chip, offset, data);
    }
    void blink_w(int state) {
        dck_am8159_set_blink(&m_chip, state != 0);
    }

    // A partial update is a span.
    uint32_t screen_update(bitmap_rgb32 &bitmap, const rectangle &clip) {
        dck_span span{};
        span.x = clip.min_x;
        span.dots = clip.max_x - clip.min_x + 1;
        span.lines = clip.max_y - clip.min_y + 1;
        span.pixels = {m_vram + size_t{clip.min_y} * 320, 320, 8};
        dck_canvas canvas{&bitmap.pix(clip.min_y, clip.min_x), bitmap_rgb32::rowpixels, 0};
        dck_am8159_render(&m_chip, &span, &canvas);
        return 0;
    }

  protected:
    void device_start() override {
        dck_am8159_init(&m_chip, nullptr);
        save_item(m_chip.map);
        save_item(m_chip.blink);
    }
    void device_reset() override {
        blink_w(0);
    } // the chip has no reset pin, and keeps its map
    void device_post_load() override {
        dck_am8159_refresh(&m_chip);
    }

  private:
    dck_am8159 m_chip{};
    const uint8_t *m_vram;
};

} // namespace

int main() {
    static const std::array<uint8_t, size_t{320} * 240> vram{};
    bitmap_rgb32 bitmap;
    am8159_device dac(vram.data());
    dac.start();

    dac.write(0, DCK_AM8159_BLINK | 0x08f);
    std::vector<uint8_t> state = dac.save();
    dac.blink_w(1);
    dac.screen_update(bitmap, {0, 319, 0, 119});
    dac.load(state.data());
    dac.screen_update(bitmap, {0, 319, 120, 239});
    std::printf("entry %04x: blinking %06x, restored %06x\n", dac.read(0), bitmap.pix(119, 319),
                bitmap.pix(120, 0));
}
