-- A plug-in for MAME that maps ranges of the emulated system onto a Dotclock board, through the
-- board's socket. docs/mame.md is its manual.
local link = require("dotclock/link")
local map = require("dotclock/map")
local range = require("dotclock/range")

local exports = { name = "dotclock" }

local PICOSECONDS = 1000000000000 -- in a second
local PATIENCE = 5 -- seconds, unless DOTCLOCK_TIMEOUT says otherwise
-- Frames come more often than this, and processors are never this far apart. So a greater step of
-- MAME's time, forwards or backwards, is a saved state being loaded.
local LONGEST_STEP, LONGEST_STEP_BACK = PICOSECONDS, PICOSECONDS // 20

local machine -- nil between systems
local connection, remove_taps
local reached -- the time in MAME that the board has been told to run to
local warned

local function complain(format, ...)
    local text = "dotclock: " .. format:format(...)
    emu.print_error(text)
    machine:popmessage(text)
end

local function give_up(format, ...)
    complain(format .. "; MAME goes on without the board", ...)
end

local function now()
    local time = machine.time
    return time.seconds * PICOSECONDS + time.attoseconds // 1000000
end

local function catch_up()
    local step = now() - reached
    if step > 0 and step <= LONGEST_STEP then connection:tell(("run %d ps"):format(step)) end
    if step > 0 or step < -LONGEST_STEP_BACK then reached = reached + step end
end

-- A watchpoint stops MAME only when its instruction has ended, and the PC has moved on meanwhile.
local function finishes_instruction(debugger)
    local log, state = debugger.consolelog, debugger.visible_cpu.state
    return (log[#log] or ""):find("^Stopped at watchpoint") and state.PC and state.CURPC
        and state.PC.value ~= state.CURPC.value
end

-- Lua is not told whose read it is. But while MAME stands still, it is not the processor's.
local function is_debugger_reading()
    local debugger = machine.debugger
    return machine.paused
        or debugger and debugger.execution_state == "stop" and not finishes_instruction(debugger)
end

local board = {}

-- A program may make the same mistake thousands of times a second.
function board.warn(text)
    if not warned then complain("%s; no more are reported", text) end
    warned = true
end

local function refused(why)
    board.warn("the board refused an access: " .. why)
end

function board.write(place, values)
    catch_up()
    connection:tell("write " .. place .. values)
end

function board.read(place, count)
    catch_up()
    local looks = is_debugger_reading()
    local answer, why = connection:ask((looks and "peek " or "read ") .. place .. " " .. count)
    if why and not looks then refused(why) end
    return answer
end

local function fits_board(one)
    for _, place in ipairs { one:ends() } do
        local answer, why = connection:ask("peek " .. place)
        if why and not why:find("write%-only") then
            give_up("DOTCLOCK_MAP: '%s': %s", one.entry.text, why)
            return false
        end
        if not (answer or why) then return false end
    end
    return true
end

local function attach()
    local path = os.getenv("DOTCLOCK_SOCKET") or ""
    if path == "" then
        return give_up("DOTCLOCK_SOCKET is not set: give it the PATH of `dotclock run BOARD --listen PATH`")
    end
    local patience = tonumber(os.getenv("DOTCLOCK_TIMEOUT") or PATIENCE)
    if not patience or patience <= 0 then return give_up("DOTCLOCK_TIMEOUT is not a number of seconds") end
    local entries, why = map.parse(os.getenv("DOTCLOCK_MAP") or "", machine)
    if not entries then return give_up("DOTCLOCK_MAP: %s", why) end

    connection = link.open(path, patience, {
        lost = function(how) give_up("the board at %s %s", path, how) end,
        refused = refused,
        said = function(line) emu.print_info("dotclock: " .. line) end,
    })
    if not connection then
        return give_up("no board is listening at %s: start `dotclock run BOARD --listen %s` first", path, path)
    end
    local ranges = {}
    for n, entry in ipairs(entries) do
        ranges[n] = range.new(entry, board)
        if not fits_board(ranges[n]) then return connection:close() end
    end
    remove_taps = range.install(ranges)
end

-- Before the processors' reset, which may read their vectors. It comes at each soft reset too.
local function start()
    if machine or emu.romname() == "___empty" then return end -- that is the menu of systems
    machine, warned = manager.machine, false
    reached = now()
    attach()
end

local function frame()
    if not connection then return end
    catch_up()
    connection:flush()
end

-- A tap that outlives its address space crashes MAME when Lua collects it.
local function stop()
    if connection then
        catch_up()
        connection:ask("time") -- so that the board has done everything when MAME exits
        connection:close()
    end
    if remove_taps then remove_taps() end
    machine, connection, remove_taps = nil, nil, nil
    collectgarbage()
end

function exports.startplugin()
    emu.register_prestart(start)
    emu.register_periodic(frame) -- also while MAME is paused, or in its debugger
    emu.register_stop(stop)
end

return exports
