-- One entry of the map, as taps on MAME's address space. Bytes keep their addresses: the processor's
-- byte order says where each byte of a word lies, and the board sees them in that order.
local range = {}
range.__index = range

local HEX = {}
for byte = 0, 255 do HEX[byte] = (" 0x%02x"):format(byte) end

-- MAME passes a 64-bit word whose top bit is set as a float, which has lost the lowest 11 bits.
local function exact(word)
    return math.tointeger(word) or word < 2.0 ^ 64 and math.tointeger(word - 2.0 ^ 64) or -1
end

-- `board` has write(place, values), warn(text), and read(place, count), which returns the console's
-- text or nil.
function range.new(entry, board)
    local space = entry.space
    local self = setmetatable({ entry = entry, board = board }, range)
    -- MAME's addresses count words if the shift is negative, and bits if it is positive. A shift by
    -- a negative count goes the other way in Lua.
    self.shift, self.width = space.shift, space.data_width // 8
    self.first, self.last = entry.first >> self.shift, ((entry.last + 1) >> self.shift) - 1
    self.lanes = {} -- the bit at which each byte of a word starts
    for n = 0, self.width - 1 do
        self.lanes[n] = 8 * (space.endianness == "big" and self.width - 1 - n or n)
    end
    return self
end

-- The console's name for the board's byte at that distance from the range's start.
function range:place(distance)
    return ("%s0x%x"):format(self.entry.port, self.entry.offset + distance // self.entry.step)
end

function range:ends()
    return self:place(0), self:place(self.last - self.first)
end

-- Cuts an access into runs of bytes that are neighbours on the board, since some of its ports tell
-- a word from its bytes. Returns the next run from byte `from` on: its place, and its first and last
-- byte of the word.
function range:next_run(address, mask, from)
    local word = ((address & ~self.entry.mirror) >> self.shift) & -self.width
    local step, first, last = self.entry.step, nil, nil
    for n = from, self.width - 1 do
        local at = word + n
        if at >= self.first and at <= self.last and (at - self.first) % step == 0 then
            if mask >> self.lanes[n] & 0xff ~= 0 then
                first, last = first or n, n
            elseif first then
                break
            end
        end
    end
    return first and self:place(word + first - self.first), first, last
end

function range:write(address, data, mask)
    if self.width == 8 then
        mask = exact(mask)
        if math.type(data) == "float" and mask & 0x7ff ~= 0 then
            self.board.warn("MAME has rounded a 64-bit write, so its lowest bytes may be wrong")
        end
        data = exact(data)
    end
    local place, first, last = self:next_run(address, mask, 0)
    while place do
        local values = ""
        for n = first, last, self.entry.step do values = values .. HEX[data >> self.lanes[n] & 0xff] end
        self.board.write(place, values)
        place, first, last = self:next_run(address, mask, last + 1)
    end
end

function range:read(address, data, mask)
    if self.width == 8 then data, mask = exact(data), exact(mask) end
    local place, n, last = self:next_run(address, mask, 0)
    while place do
        for byte in (self.board.read(place, (last - n) // self.entry.step + 1) or ""):gmatch("%x%x") do
            data = data & ~(0xff << self.lanes[n]) | tonumber(byte, 16) << self.lanes[n]
            n = n + self.entry.step
        end
        place, n, last = self:next_run(address, mask, last + 1)
    end
    return data
end

local function tap(self)
    local entry = self.entry
    local within_word = (self.width << self.shift) - 1 -- MAME taps only whole words
    local first, last = entry.first & ~within_word, entry.last | entry.mirror | within_word
    return {
        r = entry.space:install_read_tap(first, last, "dotclock", function(...) return self:read(...) end),
        w = entry.space:install_write_tap(first, last, "dotclock", function(...) self:write(...) end),
    }
end

-- Taps all the ranges, and returns a function that takes the taps out again.
function range.install(ranges)
    local taps, notifiers = {}, {}
    for n, one in ipairs(ranges) do taps[n] = tap(one) end
    -- A driver that changes its map removes taps. Each new tap is such a change too, so these come last.
    for n, one in ipairs(ranges) do
        notifiers[n] = one.entry.space:add_change_notifier(function(kinds)
            for kind in kinds:gmatch(".") do taps[n][kind]:reinstall() end
        end)
    end
    return function()
        for _, notifier in ipairs(notifiers) do notifier:unsubscribe() end
        for _, pair in ipairs(taps) do
            pair.r:remove()
            pair.w:remove()
        end
    end
end

return range
