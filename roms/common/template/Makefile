# make          builds the firmware
# make run      runs it in a window
# make test     checks it against test.poke and the datasheets' rules
# make accept   takes today's picture as the right one: look at it before you commit it

BOARD = cad
SOURCES = main.c
HEADERS =
OPTIONS =

# The folder of Dotclock's programs with a / after it, if it is not in PATH.
BIN =
RUN = "$(BIN)dotclock" run $(BOARD) --rom firmware.ihx

firmware.ihx: $(SOURCES) $(HEADERS) Makefile
	"$(BIN)dotclock-cc" $(OPTIONS) $@ $(SOURCES)

run: firmware.ihx
	$(RUN)

test: firmware.ihx
	@rm -f *.diff.png
	$(RUN) --headless --strict=all --script test.poke
	@echo Passed.

accept: firmware.ihx
	sed 's/^expect-frame /dump /' test.poke | $(RUN) --headless --script -
	@rm -f *.diff.png

clean:
	rm -f firmware.ihx firmware.sym *.diff.png

.PHONY: run test accept clean
