AC_INIT([Dotclock], [0.1.0], [], [dotclock])
AC_CONFIG_SRCDIR([devices/builtin.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_SYS_LARGEFILE
LT_INIT([win32-dll])
AC_SUBST([objdir])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

AC_MSG_CHECKING([the size of a pointer])
AC_COMPUTE_INT([pointer_size], [sizeof(void *)], [], [AC_MSG_FAILURE([cannot find the size of a pointer])])
AC_MSG_RESULT([$pointer_size])
AC_SUBST([pointer_size])

AC_ARG_ENABLE([host], [AS_HELP_STRING([--disable-host], [build the library alone])])
AC_ARG_ENABLE([simd], [AS_HELP_STRING([--disable-simd], [leave out the vector kernels])], [], [enable_simd=yes])

AS_CASE([$host_os], [mingw*], [windows=yes], [windows=no])
AS_CASE([$windows,$enable_host],
    [yes,yes], [AC_MSG_ERROR([the program needs POSIX, so only the library can be built for Windows])],
    [yes,], [AC_MSG_NOTICE([the program needs POSIX, so only the library will be built for Windows])
             enable_host=no],
    [no,], [enable_host=yes])

dnl DCK_OPTIONAL(name, what it gives, test that sets with_name to yes or no)
AC_DEFUN([DCK_OPTIONAL], [
    AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [leave out $2])], [], [with_$1=auto])
    wanted=$with_$1
    AS_IF([test "$wanted" != no && test "$enable_host" = yes], [$3], [with_$1=no])
    AS_IF([test "$wanted$with_$1" = yesno], [AC_MSG_ERROR([--with-$1 was given, but it cannot be used])])
])

kernels=no
AS_IF([test "$enable_simd" = yes], [
    AC_MSG_CHECKING([for vector instructions])
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <immintrin.h>
        __attribute__((target("avx512vbmi,avx512bw"))) void f(__m512i *x) {
            *x = _mm512_multishift_epi64_epi8(*x, *x);
        }]], [[return __builtin_cpu_supports("avx512vbmi");]])],
        [kernels="AVX2 and AVX-512" VECTOR_CPPFLAGS=-DDCK_X86_KERNELS],
        [AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <arm_neon.h>
            #ifndef __AARCH64EL__
            #error the kernels are for little-endian AArch64
            #endif]])], [kernels=NEON VECTOR_CPPFLAGS=-DDCK_NEON_KERNELS], [enable_simd=no])])
    AC_MSG_RESULT([$kernels])
])

dnl GCC for 64-bit Windows keeps vectors on a stack that is aligned to only 16 bytes, and may move them
dnl with instructions that fault there (GCC bug 54412). GNU as 2.38 can turn those into unaligned moves.
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
    #if !defined __x86_64__ || !defined __SEH__ || defined __clang__
    #error the stack is aligned as needed
    #endif]])], [
    AC_MSG_CHECKING([whether the assembler can make vector moves unaligned])
    VECTOR_CFLAGS=-Wa,-muse-unaligned-vector-move
    saved_CFLAGS=$CFLAGS
    CFLAGS="$CFLAGS $VECTOR_CFLAGS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM()], [AC_MSG_RESULT([yes])], [
        AC_MSG_RESULT([no])
        AS_IF([test "$enable_simd" = yes],
            [AC_MSG_WARN([leaving out the vector kernels, which need binutils 2.38 or later on Windows])])
        VECTOR_CFLAGS= VECTOR_CPPFLAGS= kernels=no enable_simd=no])
    CFLAGS=$saved_CFLAGS
])
AC_SUBST([VECTOR_CFLAGS])
AC_SUBST([VECTOR_CPPFLAGS])

AS_IF([test "$enable_host" = yes], [
    PKG_CHECK_MODULES([HOST], [libpng zlib], [], [AC_MSG_ERROR([m4_normalize([
        the program needs libpng and zlib (Debian: libpng-dev);
        --disable-host builds the library alone])])])
    saved_LIBS=$LIBS
    AC_SEARCH_LIBS([dlopen], [dl])
    HOST_LIBS="$HOST_LIBS $LIBS"
    LIBS=$saved_LIBS
])
DCK_OPTIONAL([sdl], [the window], [PKG_CHECK_MODULES([SDL], [sdl2 >= 2.0.12], [with_sdl=yes], [with_sdl=no])])
DCK_OPTIONAL([freetype], [BDF, PCF and TrueType fonts],
    [PKG_CHECK_MODULES([FREETYPE], [freetype2], [with_freetype=yes], [with_freetype=no])])
dnl Not every system has a pkg-config file for giflib. EGifCloseFile got its second argument in 5.1.
DCK_OPTIONAL([giflib], [recording to GIF], [
    AC_MSG_CHECKING([for giflib 5.1 or later])
    saved_LIBS=$LIBS
    LIBS="-lgif $LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <gif_lib.h>]], [[return EGifCloseFile(0, 0);]])],
        [with_giflib=yes GIFLIB_LIBS=-lgif], [with_giflib=no])
    LIBS=$saved_LIBS
    AC_MSG_RESULT([$with_giflib])])
AC_SUBST([GIFLIB_LIBS])
DCK_OPTIONAL([z80ex], [the Z80 module], [
    with_z80ex=no
    AS_IF([test "$enable_shared" = yes],
        [AC_CHECK_HEADER([z80ex/z80ex.h], [AC_CHECK_LIB([z80ex], [z80ex_create],
            [AC_CHECK_LIB([z80ex_dasm], [z80ex_dasm], [with_z80ex=yes])])])])])
DCK_OPTIONAL([sdcc], [building the firmware], [
    AC_CHECK_PROGS([SDCC], [sdcc sdcc-sdcc])
    AC_CHECK_PROGS([SDASZ80], [sdasz80 sdcc-sdasz80])
    AS_IF([test -n "$SDCC" && test -n "$SDASZ80"], [with_sdcc=yes], [with_sdcc=no])])
DCK_OPTIONAL([mame], [the plug-in for MAME], [with_mame=yes])
dnl A program that is built here writes the Verilog modules, and a simulator loads their bridge.
AS_CASE([$enable_shared,$cross_compiling], [yes,no], [can_bridge=yes], [can_bridge=no])
DCK_OPTIONAL([dpi], [the bridge to Verilator], [with_dpi=$can_bridge])
AC_ARG_VAR([VPI_CFLAGS], [C compiler flags that find vpi_user.h, overriding iverilog-vpi])
DCK_OPTIONAL([vpi], [the bridge to Icarus Verilog], [
    AS_IF([test -z "$VPI_CFLAGS"],
        [VPI_CFLAGS=`iverilog-vpi --cflags 2>/dev/null | tr ' ' '\n' | sed -n 's/^-I/-isystem /p'`])
    saved_CPPFLAGS=$CPPFLAGS
    CPPFLAGS="$CPPFLAGS $VPI_CFLAGS"
    AC_CHECK_HEADER([vpi_user.h], [with_vpi=$can_bridge], [with_vpi=no])
    CPPFLAGS=$saved_CPPFLAGS])
dnl The suites need POSIX too, and a cross build's pkg-config would offer the build machine's Check.
AS_IF([test "$windows" = yes], [with_check=no],
      [PKG_CHECK_MODULES([CHECK], [check], [with_check=yes], [with_check=no])])
PKG_CHECK_MODULES([VTERM], [vterm], [with_vterm=yes], [with_vterm=no])

AS_IF([test "$with_sdcc" = yes], [firmware="yes, built with SDCC"],
      [test "$enable_host" = yes && test -f "$srcdir/roms/workstation/workstation.ihx"], [firmware="yes, as distributed"],
      [firmware=no])

AM_CONDITIONAL([HOST], [test "$enable_host" = yes])
AM_CONDITIONAL([WINDOWS], [test "$windows" = yes])
AM_CONDITIONAL([SIMD], [test "$enable_simd" = yes])
AM_CONDITIONAL([SDL], [test "$with_sdl" = yes])
AM_CONDITIONAL([FREETYPE], [test "$with_freetype" = yes])
AM_CONDITIONAL([GIFLIB], [test "$with_giflib" = yes])
AM_CONDITIONAL([Z80], [test "$with_z80ex" = yes])
AM_CONDITIONAL([HAVE_SDCC], [test "$with_sdcc" = yes])
AM_CONDITIONAL([FIRMWARE], [test "$firmware" != no])
AM_CONDITIONAL([MAME], [test "$with_mame" = yes])
AM_CONDITIONAL([DPI], [test "$with_dpi" = yes])
AM_CONDITIONAL([VPI], [test "$with_vpi" = yes])
AM_CONDITIONAL([VERILOG], [test "$with_dpi" = yes || test "$with_vpi" = yes])
AM_CONDITIONAL([CHECK], [test "$with_check" = yes])
AM_CONDITIONAL([VTERM], [test "$with_vterm" = yes])
AS_IF([test "$with_dpi" = yes], [HDL_LIBS='-L${libdir} -Wl,-rpath,${libdir} -ldotclock-hdl'])
AC_SUBST([HDL_LIBS])
AC_SUBST([with_sdl])
AC_SUBST([with_freetype])
AC_SUBST([with_giflib])

AC_CONFIG_FILES([Makefile dotclock.pc:devices/dotclock.pc.in
    dotclock-hdl.pc:host/bridges/verilog/dotclock-hdl.pc.in
    dotclock-config-version.cmake:devices/dotclock-config-version.cmake.in])
AC_OUTPUT

AC_MSG_NOTICE([

  Dotclock $VERSION, to be installed in $prefix

  library                           yes
  vector kernels                    $kernels
  program (libpng)                  $enable_host
  window (SDL2)                     $with_sdl
  Z80 module (libz80ex)             $with_z80ex
  firmware (SDCC)                   $firmware
  users' fonts (FreeType)           $with_freetype
  recording to GIF (giflib)         $with_giflib
  plug-in for MAME                  $with_mame
  bridge to Icarus Verilog (VPI)    $with_vpi
  bridge to Verilator (DPI)         $with_dpi
  unit tests (Check)                $with_check
  the terminal's tests (libvterm)   $with_vterm
])
