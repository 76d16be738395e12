; A program for MAME's bare Z80, `zexall`, with a cgthree card mapped into it: see mame.md.
; It loads a palette and reads it back, draws the 256 colours, and splits the background in two.

DAC_ADDRESS = 0xc100
DAC_PALETTE = 0xc101
FBC_CONTROL = 0xc110
FBC_STATUS = 0xc111
VRAM = 0x4000                   ; the first 28 rows of the picture
WIDTH = 1152
ROWS = 28

        .area CODE (ABS)
        .org 0                  ; interface.bin
        jp      start
        .org 0x100              ; zexall.bin
start:  ld      sp, #0xf000
        ld      hl, #DAC_PALETTE

; Entry n is red n, green 255 - n, and blue 4n modulo 256.
        xor     a
        ld      (DAC_ADDRESS), a
        ld      c, a
load:   ld      a, c
        ld      (hl), a
        cpl
        ld      (hl), a
        ld      a, c
        add     a, a
        add     a, a
        ld      (hl), a
        inc     c
        jr      nz, load

; The address has wrapped to 0. If a byte comes back wrong, nothing is drawn.
check:  ld      a, c
        cp      (hl)
        jr      nz, stop
        cpl
        cp      (hl)
        jr      nz, stop
        ld      a, c
        add     a, a
        add     a, a
        cp      (hl)
        jr      nz, stop
        inc     c
        jr      nz, check

; In the first row, entry n is four dots wide and starts at 64 + 4n. The other rows are copies.
        ld      hl, #VRAM + 64
ramp:   ld      b, #4
dot:    ld      (hl), c
        inc     hl
        djnz    dot
        inc     c
        jr      nz, ramp
        ld      hl, #VRAM
        ld      de, #VRAM + WIDTH
        ld      bc, #WIDTH * (ROWS - 1)
        ldir

; The card's status says when a retrace has begun. Entry 0 is then dark blue until the middle of the
; picture, and orange after that.
        ld      a, #0xe0        ; video and timing on, and the retrace interrupt enabled
        ld      (FBC_CONTROL), a
frame:  ld      (FBC_STATUS), a ; any write clears the interrupt
wait:   ld      a, (FBC_STATUS)
        rla
        jr      nc, wait
        ld      hl, #blue
        call    paint
        ld      bc, #1070
        call    delay
        ld      hl, #orange
        call    paint
        ld      bc, #950        ; most of the way to the retrace, since polling slows MAME down
        call    delay
        jr      frame

; Counts BC down, at 26 T-states each.
delay:  dec     bc
        ld      a, b
        or      c
        jr      nz, delay
        ret

; Gives entry 0 the colour at HL.
paint:  xor     a
        ld      (DAC_ADDRESS), a
        ld      b, #3
gun:    ld      a, (hl)
        ld      (DAC_PALETTE), a
        inc     hl
        djnz    gun
        ret

stop:   halt

blue:   .db     0x10, 0x20, 0x60
orange: .db     0xff, 0x80, 0x00
