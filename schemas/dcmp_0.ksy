meta:
  id: dcmp_0
  title: Resource data compressed for dcmp 0
  application: Mac OS
  license: MIT
  endian: be
  imports:
    - dcmp_extension
    - dcmp_integer
doc: |
  System 7's compression for 68000 code. It works in 16-bit words, so data of an odd length has a byte of padding.
doc-ref: https://github.com/fuzziqersoftware/resource_dasm/blob/master/src/ResourceDecompressors/System01.cc
-webide-representation: 'chunks for dcmp 0'
seq:
  - id: chunks
    type: chunk
    repeat: until
    repeat-until: _.is_end
types:
  chunk:
    doc: |
      One flat type serves every tag, because a chunk yields only a few bytes and each object costs time.
    -webide-representation: '{kind} {literal:hex}{extension}'
    seq:
      - id: tag
        type: u1
        doc: |
          00-0f: a literal of that many words. 10-1f: the same, and it is remembered. 20-4a: a remembered literal.
          4b-fd: a word from the decompressor's table. fe: an extension. ff: the end.
      - id: num_words
        type: dcmp_integer
        if: tag == 0x00 or tag == 0x10
        valid:
          expr: _.value >= 0 and _.value <= _io.size
        doc: The length of a literal whose tag gives none.
      - id: literal
        size: "2 * ((tag & 0x0f) == 0 ? num_words.value : tag & 0x0f)"
        if: tag < 0x20
      - id: near_slot
        type: u1
        if: tag == 0x20 or tag == 0x21
      - id: far_slot
        type: u2
        if: tag == 0x22
      - id: extension
        type: dcmp_extension
        if: tag == 0xfe
    instances:
      kind:
        value: >-
          tag < 0x20 ? kind::literal
          : tag < 0x4b ? kind::repeat
          : tag < 0xfe ? kind::table_word
          : tag == 0xfe ? kind::extension
          : kind::end
      is_remembered:
        value: tag >= 0x10
        if: tag < 0x20
        doc: Whether the literal takes the next slot.
      slot:
        value: "tag >= 0x23 ? tag - 0x23 : 0x28 + (tag == 0x22 ? far_slot : (tag - 0x20) * 256 + near_slot)"
        if: tag >= 0x20 and tag < 0x4b
        doc: Which remembered literal to repeat, counting from 0.
      word_index:
        value: tag - 0x4b
        if: tag >= 0x4b and tag < 0xfe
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
