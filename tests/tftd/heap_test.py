#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The PIXXI's memory."""
import random

from harness import TftdTest, main


class HeapTest(TftdTest):
    def test_blocks_never_overlap_and_all_memory_comes_back(self):
        dice, blocks, whole = random.Random(5), {}, int(self.ok("mem_Heap"))
        for _ in range(400):
            if blocks and dice.random() < 0.4:
                handle = dice.choice(list(blocks))
                self.assertEqual("1", self.ok(f"mem_Free {handle}"))
                del blocks[handle]
            elif handle := int(self.ok(f"mem_Alloc {(size := dice.randrange(1, 2000))}")):
                blocks[handle] = (size + 1) // 2
                self.assertEqual("0", self.ok(f"peekM {handle}"))
                self.ok(f"pokeM {handle} 7")
            spans = sorted(blocks.items())
            self.assertTrue(all(a + size <= b for (a, size), (b, _) in zip(spans, spans[1:])))
            self.assertEqual(whole - 2 * sum(blocks.values()), int(self.ok("mem_Heap")))
        for handle in blocks:
            self.ok(f"mem_Free {handle}")
        self.assertEqual("0", self.ok(f"mem_Alloc {whole + 1}"))
        self.assertNotEqual("0", self.ok(f"mem_Alloc {whole}"))

    def test_only_a_handle_can_be_freed_and_only_once(self):
        handle = int(self.ok("mem_Alloc 8"))
        self.assertEqual(["0", "0", "1", "0"],
                         [self.ok(f"mem_Free {at}") for at in (0, handle + 1, handle, handle)])

    def test_nothing_is_written_past_a_block(self):
        first, second = self.ok("mem_Alloc 4"), self.ok("mem_Alloc 4")
        self.error(f"SendWordArrayToRAM {first} 3 1 2 3", "its block has 2 left")
        self.error(f"SendByteArrayToRAM {first} 5 0102030405", "its block has 2 left")
        self.error(f"SendWordArrayToRAM {first} 2 1", "LENGTH is 2")
        self.error(f"writeString {first} four", "its block has 2 left")
        self.error("readString 9000", "no allocated memory at 9000")
        self.error("pokeM 9000 1", "no register at 9000")
        self.assertEqual(["0", "0"], [self.ok(f"peekM {at}") for at in (first, second)])

    def test_strings_follow_each_other_until_one_starts_afresh(self):
        first = self.ok("writeString 0 Name")
        second = self.ok(f'writeString {first} "a b"')
        self.assertEqual(["4 Name", '3 "a b"'],
                         [self.ok(f"readString {at}") for at in (first, second)])
        self.assertEqual(first, self.ok("writeString 0 x"))
        self.assertEqual("1 x", self.ok(f"readString {first}"))

    def test_a_failed_batch_leaves_memory_as_it_was(self):
        handle, free = self.ok("mem_Alloc 2"), self.ok("mem_Heap")
        for line in "begin", f"pokeM {handle} 9", "mem_Alloc 99", "readString 9000":
            self.ok(line)
        self.assertRegex(self.client.ask("end"), "^error line 3")
        self.assertEqual(["0", free], [self.ok(f"peekM {handle}"), self.ok("mem_Heap")])


if __name__ == "__main__":
    main()
