meta:
  id: dcmp_1
  title: Resource data compressed for dcmp 1
  application: Mac OS
  license: MIT
  endian: be
  imports:
    - dcmp_extension
    - dcmp_integer
doc: |
  The sibling of dcmp 0 for data that is not code. It counts in bytes, and gives more tags to remembered literals.
doc-ref: https://github.com/fuzziqersoftware/resource_dasm/blob/master/src/ResourceDecompressors/System01.cc
-webide-representation: 'chunks for dcmp 1'
seq:
  - id: chunks
    type: chunk
    repeat: until
    repeat-until: _.is_end
types:
  chunk:
    -webide-representation: '{kind} {literal:hex}{extension}'
    seq:
      - id: tag
        type: u1
        doc: |
          00-0f: a literal of 1 to 16 bytes. 10-1f: the same, and it is remembered. d0 and d1: those two with any
          length. 20-cf and d2-d4: a remembered literal. d5-fd: a word from the decompressor's table.
          fe: an extension. ff: the end.
      - id: len_literal
        type: dcmp_integer
        if: tag == 0xd0 or tag == 0xd1
        valid:
          expr: _.value >= 0 and _.value <= _io.size
      - id: literal
        size: "tag < 0x20 ? (tag & 0x0f) + 1 : len_literal.value"
        if: tag < 0x20 or tag == 0xd0 or tag == 0xd1
      - id: near_slot
        type: u1
        if: tag == 0xd2 or tag == 0xd3
      - id: far_slot
        type: u2
        if: tag == 0xd4
      - id: extension
        type: dcmp_extension
        if: tag == 0xfe
    instances:
      kind:
        value: >-
          tag < 0x20 or tag == 0xd0 or tag == 0xd1 ? kind::literal
          : tag < 0xd5 ? kind::repeat
          : tag < 0xfe ? kind::table_word
          : tag == 0xfe ? kind::extension
          : kind::end
      is_remembered:
        value: tag >= 0x10 and tag != 0xd0
        if: tag < 0x20 or tag == 0xd0 or tag == 0xd1
        doc: Whether the literal takes the next slot.
      slot:
        value: "tag < 0xd0 ? tag - 0x20 : 0xb0 + (tag == 0xd4 ? far_slot : (tag - 0xd2) * 256 + near_slot)"
        if: (tag >= 0x20 and tag < 0xd0) or (tag >= 0xd2 and tag < 0xd5)
        doc: Which remembered literal to repeat, counting from 0.
      word_index:
        value: tag - 0xd5
        if: tag >= 0xd5 and tag < 0xfe
        doc: A place in the decompressor's table of common words.
      is_end:
        value: tag == 0xff
enums:
  kind:
    0: literal
    1: repeat
    2: table_word
    3: extension
    4: end
