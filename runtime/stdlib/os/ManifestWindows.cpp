// The executable's manifest, which makes UTF-8 the code page of the process.
// That covers arguments, paths and the environment, in C modules too.

// The linter also reads this file on other systems.
#ifdef _WIN32

// A resource compiler's object has no symbol to draw it out of an archive, so
// the directory is spelled out: one type, with one name, in one language.
asm(R"(
  .macro directory id, child
    .long 0, 0, 0
    .short 0, 1
    .long \id, \child
  .endm

  .section .rsrc$01, "dr"
  .p2align 2
.Lroot:
  directory 24, .Lnames-.Lroot+0x80000000
.Lnames:
  directory 1, .Llanguages-.Lroot+0x80000000
.Llanguages:
  directory 0, .Lentry-.Lroot
.Lentry:
  .rva .Ltext
  .long .Lend-.Ltext, 0, 0

  .section .rsrc$02, "dr"
  .p2align 3
.Ltext:
  .ascii "<assembly xmlns='urn:schemas-microsoft-com:asm.v1'"
  .ascii " manifestVersion='1.0'>"
  .ascii "<application xmlns='urn:schemas-microsoft-com:asm.v3'>"
  .ascii "<windowsSettings><activeCodePage"
  .ascii " xmlns='http://schemas.microsoft.com/SMI/2019/WindowsSettings'>"
  .ascii "UTF-8</activeCodePage></windowsSettings></application></assembly>"
.Lend:
  .text
)");

extern "C" void luac_link_manifest() {}

#endif
