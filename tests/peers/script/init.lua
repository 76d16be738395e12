-- A MAME plug-in that runs the Lua in $SCRIPT after each frame, with `frame`, `machine` and the main
-- processor's `program` space at hand. MAME 0.251 often crashes at its exit after -autoboot_script.
local exports = { name = "script" }

function exports.startplugin()
    local script = assert(load("local frame, machine, program = ...; " .. os.getenv("SCRIPT")))
    local frame = 0
    emu.register_frame_done(function()
        if manager.machine.time.is_zero then return end -- it is still starting
        frame = frame + 1
        script(frame, manager.machine, manager.machine.devices[":maincpu"].spaces.program)
    end)
end

return exports
