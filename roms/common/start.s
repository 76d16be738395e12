; Reset and interrupt entry. The firmware has no interrupt handlers: it halts until an interrupt
; comes, and then carries on, with interrupts disabled, from where it halted.
        .module start
        .globl  _main, l__DATA, s__DATA

        .area   _HEADER (ABS)
        .org    0x0000
        di
        im      1
        ld      sp, #0x8000
        ld      hl, #s__DATA            ; static variables start as zero, and take no initialisers
        ld      de, #s__DATA + 1
        ld      bc, #l__DATA
        ld      (hl), #0
        ldir
        call    _main
stop:   halt
        jr      stop

        .org    0x0038
        ret

        .area   _CODE
_halt_until_interrupt::
        ei
        halt
        ret

        .area   _HOME
        .area   _DATA
