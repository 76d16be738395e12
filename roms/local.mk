board_files = \
    roms/cgthree/cgthree.ini roms/workstation/workstation.ini roms/cgthree/testcard.poke \
    roms/common/suncard.poke roms/fonts/fixed.font roms/fonts/proportional.font
firmware = \
    roms/workstation/workstation.ihx
firmware_common = \
    roms/build-firmware roms/common/board.c roms/common/board.h roms/common/draw.c \
    roms/common/draw.h roms/common/start.s

# The tarball carries the built firmware, so that it needs no SDCC.
EXTRA_DIST += $(board_files) $(firmware) $(firmware_common) \
    roms/workstation/main.c roms/workstation/plasma.s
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
endif
