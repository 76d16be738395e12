board_files = \
    roms/cad/cad.ini roms/cgfour/cgfour.ini roms/cgthree/cgthree.ini roms/imaging/imaging.ini \
    roms/micro/micro.ini roms/mixed/mixed.ini roms/terminal/terminal.ini \
    roms/truecolor/truecolor.ini roms/workstation/workstation.ini roms/cgfour/testcard.poke \
    roms/cgthree/testcard.poke roms/common/suncard.poke roms/fonts/fixed.font \
    roms/fonts/proportional.font
firmware = \
    roms/workstation/workstation.ihx \
    roms/imaging/imaging.ihx \
    roms/cad/cad.ihx \
    roms/micro/micro.ihx \
    roms/truecolor/truecolor.ihx \
    roms/terminal/terminal.ihx \
    roms/mixed/mixed.ihx
firmware_common = \
    roms/build-firmware roms/common/board.c roms/common/board.h roms/common/draw.c \
    roms/common/draw.h roms/common/start.s roms/common/typeset.c roms/common/typeset.h

# The tarball carries the built firmware, so that it needs no SDCC.
EXTRA_DIST += $(board_files) $(firmware) $(firmware_common) \
    roms/cad/main.c roms/imaging/main.c roms/micro/main.c roms/mixed/main.c roms/terminal/main.c \
    roms/truecolor/main.c roms/workstation/main.c roms/workstation/plasma.s
MAINTAINERCLEANFILES = $(firmware)

if HOST
installed_files = $(board_files)
if FIRMWARE
installed_files += $(firmware)
all-local: $(firmware)
endif

# Each goes to its own folder's name under pkgdatadir, which nobase_ cannot express.
install-data-local: $(installed_files)
	@for file in $(installed_files); do \
	    from=$$file; test -f "$$from" || from="$(srcdir)/$$file"; \
	    to="$(DESTDIR)$(pkgdatadir)/$${file#roms/}"; \
	    echo " $(INSTALL_DATA) $$from '$$to'"; \
	    $(MKDIR_P) "$${to%/*}" && $(INSTALL_DATA) "$$from" "$$to" || exit 1; \
	done

uninstall-local:
	@for file in $(installed_files); do \
	    to="$(DESTDIR)$(pkgdatadir)/$${file#roms/}"; \
	    rm -f "$$to"; rmdir "$${to%/*}" 2>/dev/null || :; \
	done
	-rmdir "$(DESTDIR)$(pkgdatadir)" 2>/dev/null
endif

if HAVE_SDCC
common = $(srcdir)/roms/common
build_firmware = SDCC='$(SDCC)' SDASZ80='$(SDASZ80)' $(SHELL) $(srcdir)/roms/build-firmware
roms/workstation/workstation.ihx: roms/workstation/main.c roms/workstation/plasma.s $(firmware_common)
	$(AM_V_GEN)$(build_firmware) $@ $(srcdir)/roms/workstation/main.c \
	    $(srcdir)/roms/workstation/plasma.s $(common)/board.c $(common)/draw.c
roms/imaging/imaging.ihx: roms/imaging/main.c $(firmware_common)
	$(AM_V_GEN)$(build_firmware) $@ $(srcdir)/roms/imaging/main.c \
	    $(common)/board.c $(common)/draw.c
roms/cad/cad.ihx: roms/cad/main.c $(firmware_common)
	$(AM_V_GEN)$(build_firmware) $@ $(srcdir)/roms/cad/main.c \
	    $(common)/board.c $(common)/draw.c
roms/micro/micro.ihx: roms/micro/main.c $(firmware_common)
	$(AM_V_GEN)$(build_firmware) $@ $(srcdir)/roms/micro/main.c \
	    $(common)/board.c $(common)/draw.c
roms/truecolor/truecolor.ihx: roms/truecolor/main.c $(firmware_common)
	$(AM_V_GEN)$(build_firmware) $@ $(srcdir)/roms/truecolor/main.c \
	    $(common)/board.c $(common)/draw.c
roms/terminal/terminal.ihx: roms/terminal/main.c $(firmware_common)
	$(AM_V_GEN)$(build_firmware) $@ $(srcdir)/roms/terminal/main.c \
	    $(common)/board.c $(common)/typeset.c
roms/mixed/mixed.ihx: roms/mixed/main.c $(firmware_common)
	$(AM_V_GEN)$(build_firmware) $@ $(srcdir)/roms/mixed/main.c \
	    $(common)/board.c $(common)/draw.c $(common)/typeset.c
endif
