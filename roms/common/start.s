; Reset and interrupt entry. The firmware has no interrupt handlers: it halts until an interrupt
; comes, and then carries on, with interrupts disabled, from where it halted.
        .module start
        .globl  _main, l__DATA, s__DATA, l__INITIALIZER, s__INITIALIZER, s__INITIALIZED

        .area   _HEADER (ABS)
        .org    0x0000
        di
        im      1
        ld      sp, #0x8000
        ld      hl, #s__DATA            ; variables without an initialiser start as zero
        ld      de, #s__DATA + 1
        ld      bc, #l__DATA + 1        ; never 0, which LDIR takes for 65536
        ld      (hl), #0
        ldir
        ld      bc, #l__INITIALIZER     ; the others have their values in ROM
        ld      a, b
        or      a, c
        jr      z, copied
        ld      hl, #s__INITIALIZER
        ld      de, #s__INITIALIZED
        ldir
copied: call    set_statics
        call    _main
stop:   halt
        jr      stop

        .org    0x0038
rst38:  ret

        .area   _CODE
_halt_until_interrupt::
        ei
        halt
        ret

; The linker keeps the areas in this order: ROM, and from _DATA on, RAM.
        .area   _HOME
        .area   _INITIALIZER
        .area   _GSINIT                 ; SDCC adds code here for the statics inside functions
set_statics:
        .area   _GSFINAL
        ret

        .area   _DATA
        .area   _INITIALIZED
        .area   _BSEG
        .area   _BSS
        .area   _HEAP
        .area   _HEAP_END
