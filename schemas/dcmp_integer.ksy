meta:
  id: dcmp_integer
  title: Variable-length integer of dcmp 0 and dcmp 1
  application: Mac OS
  license: MIT
  endian: be
doc: |
  A signed number in one, two or five bytes. The first byte tells which.
-webide-representation: "{value:dec}"
seq:
  - id: lead
    type: u1
    doc: Below 0x80, the number itself. 0xff announces 32 bits. Otherwise the high byte, plus 0xc0.
  - id: low
    type: u1
    if: lead >= 0x80 and lead != 0xff
  - id: wide
    type: s4
    if: lead == 0xff
instances:
  value:
    value: "lead < 0x80 ? lead : lead == 0xff ? wide : (lead - 0xc0) * 256 + low"
