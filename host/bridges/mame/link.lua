-- The connection to a board's socket. Commands go out in batches, and only `ask` waits for its answer.
--
-- MAME's socket is awkward in three ways. A read never waits, so waiting is a loop. A closed socket
-- reads the same as a silent one, so a new connection now and then tests that the board is there.
-- And a write to a closed socket kills MAME with SIGPIPE, which the anchor prevents.
local link = {}
link.__index = link

local BATCH = 2048 -- commands
local READ_SIZE = 65536 -- MAME buffers small reads, and a write would discard what it had kept
local TEST_PERIOD = 0.02 -- seconds

local function seconds()
    return emu.osd_ticks() / emu.osd_ticks_per_second()
end

local function connect(path)
    local file = emu.file("", "rw") -- without "c", which would make MAME the listener
    return not file:open("domain." .. path) and file or nil
end

-- Connects, and takes over the board's time. Returns nil if nothing listens at the path.
-- `on` has three functions. `lost(why)` is called once, when the link breaks. `refused(why)` gets
-- the error of a command that nobody waited for, and `said(line)` any output of one.
function link.open(path, patience, on)
    local file = connect(path)
    if not file then return nil end
    local self = setmetatable({
        file = file, path = path, patience = patience, on = on, tested = seconds(),
        queue = {}, queued = 0,
        owed = 0, -- replies to come
        input = "",
    }, link)
    -- The board leaves its end of the next driver's connection here, where it outlives the board.
    self:ask("drive anchor")
    if not self.file then return self end
    self.anchor, self.file = self.file, connect(path)
    if not self.file then self:lose("has gone") end
    local _, why = self:ask("drive")
    if why then self:lose("says: " .. why) end
    return self
end

function link:close()
    if self.file then self.file:close() end
    if self.anchor then self.anchor:close() end
    self.file, self.anchor = nil, nil
end

function link:lose(why)
    self:close()
    self.on.lost(why)
end

function link:test(now)
    if now < self.tested + TEST_PERIOD then return end
    local probe = connect(self.path)
    if probe then probe:close() else self:lose("has gone") end
    self.tested = now
end

function link:take_line(line)
    local why = line ~= "ok" and (line:match("^error: (.*)") or line:match("^failed: (.*)"))
    local awaited = self.asking and self.owed == 1
    if line == "ok" or why then self.owed = self.owed - 1 end
    if awaited then
        if why then self.why = why elseif line ~= "ok" then self.answer = line end
    elseif why then
        self.on.refused(why)
    elseif line ~= "ok" then
        self.on.said(line)
    end
end

-- Takes the replies that have come. False if none has.
function link:receive()
    local text = self.file:read(READ_SIZE)
    if text == "" then return false end
    text = self.input .. text
    local rest = 1
    for line, after in text:gmatch("([^\n]*)\n()") do
        self:take_line(line)
        rest = after
    end
    self.input = text:sub(rest)
    return true
end

-- Repeats `step` until it makes progress. False if the link breaks first.
function link:persist(step)
    local since = seconds()
    while self.file and not step(self) do
        local now = seconds()
        if now > since + self.patience then
            self:lose(("has not answered for %g s"):format(self.patience))
        else
            self:test(now)
        end
    end
    return self.file ~= nil
end

function link:await_replies()
    while self.owed > 0 and self:persist(link.receive) do end
    return self.file ~= nil
end

function link:write_some()
    local count = self.file:write(self.output)
    self.output = self.output:sub(count + 1)
    return count > 0
end

-- One batch is under way at a time, so MAME is never far ahead of the board.
function link:flush(asking)
    if self.queued == 0 or not self:await_replies() then return end
    self.queue[self.queued + 1] = ""
    self.output = table.concat(self.queue, "\n")
    self.owed, self.asking = self.queued, asking
    self.queue, self.queued = {}, 0
    self:test(seconds())
    while self.output ~= "" and self:persist(link.write_some) do end
end

function link:tell(command)
    if self.queued == BATCH then self:flush() end
    if not self.file then return end
    self.queued = self.queued + 1
    self.queue[self.queued] = command
end

-- Returns the command's last line of output, or "" if it has none. After an error, returns nil and
-- the reason. After the link has broken, returns nil alone.
function link:ask(command)
    self.answer, self.why = "", nil
    self:tell(command)
    self:flush(true)
    if not self:await_replies() then return nil end
    return not self.why and self.answer or nil, self.why
end

return link
