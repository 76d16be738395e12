-- Reads DOTCLOCK_MAP, and checks it against the emulated system.
local map = {}

local FORM = "write DEVICE SPACE FIRST-LAST ADDRESS, such as ':maincpu program 0xc100-0xc103 dac:0'"
local STEPS = { [1] = true, [2] = true, [4] = true, [8] = true }
local LAST_ADDRESS = 0xffffffff

local function fail(format, ...)
    error(format:format(...), 0)
end

-- As the console writes them.
local NUMBERS = {
    { "^0*(%d+)$", 10 }, { "^0x0*(%x+)$", 16 }, { "^%$0*(%x+)$", 16 }, { "^0*(%x+)h$", 16 },
    { "^0b0*([01]+)$", 2 },
}

local function number(text)
    for _, form in ipairs(NUMBERS) do
        local digits, base = text:lower():match(form[1]), form[2]
        if digits then
            local value = #digits * math.log(base, 2) < 60 and tonumber(digits, base)
            return value and value <= LAST_ADDRESS and value or fail("%s is wider than 32 bits", text)
        end
    end
    fail("'%s' is not a number: write 42, 0x2a, $2a or 2ah", text)
end

local function listed(names)
    table.sort(names)
    return table.concat(names, ", ")
end

local function find_space(machine, tag, name)
    local device = machine.devices[tag:sub(1, 1) == ":" and tag or ":" .. tag]
    local names = {}
    if not device or not next(device.spaces) then
        for other, candidate in pairs(machine.devices) do
            if next(candidate.spaces) then names[#names + 1] = other end
        end
        fail("the system has no device '%s' with an address space; it has %s", tag,
            #names > 0 and listed(names) or "none")
    end
    for other in pairs(device.spaces) do names[#names + 1] = other end
    return device.spaces[name] or fail("%s has no space '%s'; it has %s", device.tag, name, listed(names)),
        device
end

local function parse_entry(text, machine)
    local tag, space, range, target, rest =
        text:gsub("%s*%-%s*", "-"):match("^(%S+)%s+(%S+)%s+(%S+)%s+(%S+)%s*(.*)$")
    if not tag then fail(FORM) end
    local first, last = range:match("^([^-]+)%-([^-]+)$")
    local port, offset = target:match("^([%w_.]+:)(.+)$")
    local entry = {
        text = text,
        first = number(first or range),
        last = number(last or range),
        port = port or "",
        offset = (port or target:find("^[%d$]") or target:find("^%x+[hH]$")) and number(offset or target)
            or fail("'%s' is no address on the board: write a number, or TAG:OFFSET", target),
        step = 1,
        mirror = 0,
    }
    for option in rest:gmatch("%S+") do
        local key, value = option:lower():match("^(%a+)=(.+)$")
        if key ~= "step" and key ~= "mirror" then
            fail("only step=N and mirror=BITS may follow the board's address, and ; separates entries")
        end
        entry[key] = number(value)
    end
    entry.space, entry.device = find_space(machine, tag, space)
    entry.name = entry.device.tag .. " " .. space
    if entry.first > entry.last then fail("the range ends before it starts") end
    if (entry.last | entry.mirror) > entry.space.address_mask then
        fail("%s ends at 0x%x", entry.name, entry.space.address_mask)
    end
    if not STEPS[entry.step] then fail("step is 2, 4 or 8") end
    local varying = 0 -- the bits that tell the range's addresses apart, or a word's bytes
    local word = (entry.space.data_width // 8) << entry.space.shift
    while varying < math.max(entry.first ~ entry.last, word - 1) do varying = varying << 1 | 1 end
    if entry.mirror & (entry.first | varying) ~= 0 then fail("the range uses bits of its mirror") end
    return entry
end

-- Entries with one step may interleave, as two chips on the halves of a bus do.
local function overlap(a, b)
    local apart = a.step == b.step and a.space.shift == 0 and (a.first - b.first) % a.step ~= 0
    local decoded = ~(a.mirror | b.mirror)
    return a.name == b.name and not apart
        and a.first & decoded <= b.last & decoded and b.first & decoded <= a.last & decoded
end

-- Returns the entries, or nil and what is wrong. In an entry, `port` is "TAG:" or "".
function map.parse(text, machine)
    local entries = {}
    for part in text:gsub("\u{a0}", " "):gsub("\u{feff}", ""):gmatch("[^;\r\n]+") do
        part = part:match("^%s*(.-)%s*$")
        if part ~= "" then
            local ok, entry = pcall(parse_entry, part, machine)
            if not ok then return nil, ("'%s': %s"):format(part, entry) end
            for _, other in ipairs(entries) do
                if overlap(entry, other) then
                    return nil, ("'%s' overlaps '%s'"):format(part, other.text)
                end
            end
            entries[#entries + 1] = entry
        end
    end
    if #entries == 0 then return nil, "it is not set; " .. FORM end
    return entries
end

return map
