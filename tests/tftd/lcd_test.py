#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The lcd widget, and pio driving it. Dots are read from the pixels."""
import json
import random
import subprocess
import time

from harness import BIN, ENV, PATIENCE_S, TOP, TftdTest, main

LIT = (255, 0, 255)
PITCH = 4
BLOCK, BLANK = [31] * 8, [0] * 8
LETTER_L = [16] * 6 + [31, 0]
BELL = [4, 14, 14, 14, 31, 0, 4, 1]


class LcdTest(TftdTest):
    def options(self):
        return ["--headless", "1000x160"]

    def setUp(self):
        super().setUp()
        self.ok(self.write())

    def write(self, size="16x2", others=(), **keys):
        """A widget just large enough for dots of PITCH pixels, with a margin of two."""
        columns, rows = map(int, size.split("x"))
        widget = {"type": "lcd", "name": "it", "size": size, "colour": "#ff00ff", "x": 0, "y": 0,
                  "width": (6 * columns + 3) * PITCH, "height": (9 * rows + 3) * PITCH, **keys}
        (self.dir / "lcd.yaml").write_text(json.dumps({"version": 1, "widgets": [widget, *others]}))
        return "load lcd.yaml"

    def send(self, *items):
        """Numbers are words, and a text is data."""
        words = [word for item in items for word in
                 ([item] if isinstance(item, int) else [0x200 + ord(c) for c in item])]
        self.ok(f"lcd it {' '.join(map(hex, words))}")

    def shows(self, *rows):
        text = self.ok("get it")
        self.assertEqual("\n".join(rows), json.loads(text) if text[0] == '"' else text)

    def dot(self, screen, row, column, y, x):
        return screen.getpixel(((2 + 6 * column + x) * PITCH + 1, (2 + 9 * row + y) * PITCH + 1))

    def dots(self, row, column, screen=None):
        screen = screen or self.screen()
        return [sum(16 >> x for x in range(5) if self.dot(screen, row, column, y, x) == LIT)
                for y in range(8)]


class Widget(LcdTest):
    def test_text_has_a_line_for_each_row_and_is_cut_to_fit(self):
        self.ok(self.write("20x4", text="L" * 25 + "\n\n  L\nfour\nfive"))
        self.assertEqual([LETTER_L, BLANK, BLANK, LETTER_L],
                         [self.dots(*at) for at in ((0, 19), (1, 0), (2, 0), (2, 2))])
        self.send(0x02)
        self.shows("L" * 20, "", "  L", "four")
        self.assertEqual("20 4", self.ok("lcd it"))

    def test_text_takes_over_from_any_state_of_the_controller(self):
        self.send(0x05, 0x18, 0x08, 0x20, 0x40)
        self.ok(r'set it "a\nL"')
        self.assertEqual(LETTER_L, self.dots(1, 0))

    def test_lines_run_on_into_each_other(self):
        self.send(0x80 + 39, "ab", 0xc0 + 39, "cd", 0x80 + 40, 0x14, "e")
        self.shows("d", "be")
        self.ok(self.write("20x4"))
        self.send("1" * 20, "3" * 20, "2" * 20, "4")
        self.shows("1" * 20, "2" * 20, "3" * 20, "4")

    def test_display_shifts_around_its_40_columns_and_home_undoes_it(self):
        self.send("abc", 0x80 + 16, "x", 0xc0 + 39, "z", 0x18)
        self.shows("bc             x")
        self.send(0x1c, 0x1c)
        self.shows(" abc", "z")
        self.send(0x02, "A")
        self.shows("Abc")

    def test_entry_mode_writes_backwards_or_scrolls_and_clear_ends_the_first(self):
        self.send(0x83, 0x04, "abc", 0x10, 0x14, "d")
        self.shows("dcba")
        self.send(0x01, "ab")
        self.shows("ab")
        self.send(0x01, 0x80 + 16, 0x07, "abc")
        self.shows(" " * 13 + "abc")

    def test_display_off_and_one_line_mode_hide_text_but_keep_it(self):
        self.send("L", 0xc0, "two", 0x08)
        self.assertEqual(BLANK, self.dots(0, 0))
        self.send(0x30, 0x0c)
        self.shows("L")
        self.send(0x38)
        self.shows("L", "two")

    def test_four_bit_mode_takes_bytes_in_halves(self):
        self.send(0x28, 0xc0, 0x10, 0x240, 0x2c0)
        self.shows("", " L")

    def test_custom_glyph_shows_under_both_codes_and_follows_its_memory(self):
        self.send(0x40 + 8 * 7, *(0x2e0 | row for row in BELL), 0x80, "\7\17")
        self.assertEqual([BELL, BELL], [self.dots(0, 0), self.dots(0, 1)])
        self.send(0x40 + 8 * 7, 0x21f)
        self.assertEqual([31] + BELL[1:], self.dots(0, 0))
        self.shows("⑦⑦")
        self.ok(self.write(glyphs=["00" * 8, bytes(BELL).hex(" ")], text="①"))
        self.assertEqual(BELL, self.dots(0, 0))

    def test_cursor_underlines_the_next_place_and_moves_with_the_display(self):
        self.send("L", 0x0e, 0x10, 0x1c)
        self.assertEqual([BLANK, LETTER_L[:7] + [31]], [self.dots(0, 0), self.dots(0, 1)])
        self.send(0x0c)
        self.assertEqual(LETTER_L, self.dots(0, 1))

    def test_block_blinks_until_it_is_turned_off(self):
        self.send("L", 0x02, 0x0d)
        deadline = time.monotonic() + PATIENCE_S
        for phase in BLOCK, LETTER_L, BLOCK:
            while self.dots(0, 0) != phase:
                self.assertLess(time.monotonic(), deadline)
        self.send(0x0c)
        self.assertEqual(LETTER_L, self.dots(0, 0))

    def test_each_kind_of_vfd_dims_in_its_own_way(self):
        for vfd, words in (("noritake", lambda level: (0x38, 0x200 + level)),
                           ("m0220", lambda level: (0x38 + level,))):
            self.ok(self.write(vfd=vfd, text="L"))
            reds = []
            for level in range(4):
                self.send(*words(level))
                reds.append(self.dot(self.screen(), 0, 0, 0, 0)[0])
            self.assertEqual(sorted(set(reds), reverse=True), reds)
            self.shows("L")
        self.ok(self.write(vfd="none"))
        self.send(0x3b, "L")
        self.assertEqual(LETTER_L, self.dots(0, 0))

    def test_every_character_of_the_rom_has_a_shape_of_its_own(self):
        self.ok(self.write("40x2"))
        # The others repeat letters, or are blank.
        codes = [code for code in (*range(0x20, 0x80), *range(0xa1, 0x100))
                 if code not in (0xe7, 0xea, 0xf0, 0xf1, 0xf9, 0xfe)]
        shapes = set()
        for first in range(0, len(codes), 80):
            page = codes[first:first + 80]
            self.send(0x01, *(0x200 + code for code in page))
            screen = self.screen()
            shapes |= {tuple(self.dots(*divmod(i, 40), screen)) for i in range(len(page))}
        self.assertEqual(len(codes), len(shapes))

    def test_followers_get_what_it_shows_and_it_can_follow(self):
        self.ok(self.write(follow="heat", others=[
            {"type": "readout", "name": "heat", "unit": "°C"},
            {"type": "label", "name": "copy", "follow": "it"}]))
        self.ok("set heat 21")
        self.send(0xc0, "warm")
        self.assertRegex(self.ok("get copy"), r'^"21 ?°C\\nwarm"$')

    def test_bad_words_and_failed_batches_change_nothing(self):
        self.ok(self.write(others=[{"type": "led", "name": "lamp"}]))
        self.send("a")
        self.error("lcd it 0x241 0x141", "0x141", "0x200")
        self.error("lcd it 0x241 -1", "-1")
        self.error("lcd it 0x241 x", "'x'")
        self.error("lcd lamp 1", "led", "not an lcd")
        for line in "begin", "lcd it 1 0x20", "lcd nobody 1":
            self.ok(line)
        self.assertRegex(self.client.ask("end"), "^error .*nobody")
        self.send("b")
        self.shows("ab")
        for glyphs in ["00" * 7], ["00" * 9], ["0g" * 8], ["00" * 8] * 9:
            self.error(self.write(glyphs=glyphs), "glyph")

    def test_any_words_at_any_size_draw_as_a_full_redraw_does(self):
        chance = random.Random(6)
        for size, width, height in ("16x2", 1, 1), ("20x4", 333, 97), ("40x2", 470, 31):
            self.ok(self.write(size, width=width, height=height, label="Label", style="lcd"))
            for _ in range(8):
                self.send(*(chance.choice((0, 0x200)) + chance.randrange(chance.choice((64, 256)))
                            for _ in range(500)))
            self.send(0x30, 0x30, 0x30, 0x38, 0x0e)
            before = self.screen().tobytes()
            self.ok("redraw")
            self.assertTrue(before == self.screen().tobytes(), size)

    def test_gallery_entry_loads(self):
        self.ok(f"load {TOP}/tools/examples/gallery/lcd.yaml")
        self.assertIn("180°C", self.ok("get lcd"))


class Pio(LcdTest):
    def run_pio(self, *args, **variables):
        env = {**ENV, "TFTD_SOCKET": str(self.socket), "PIXI_WIDGET": "it", **variables}
        return subprocess.run([BIN / "../libexec/pixi/pio", *args], env=env, text=True,
                              capture_output=True, timeout=PATIENCE_S)

    def pio(self, *args, **variables):
        result = self.run_pio(*args, **variables)
        self.assertEqual((0, "", ""), (result.returncode, result.stdout, result.stderr), args)

    def spi_set(self, words, **variables):
        for word in words.split():
            self.pio("spi-set", "0", "0x38", word, **variables)

    def test_pio_commands_of_the_note_reach_the_widget(self):
        self.send("old", 0x05, 0x20, 0x00)
        self.pio("lcd-init")
        self.pio("lcd-print", "0", "3", "PiXi-Tools")
        self.pio("lcd-pos", "2", "1")
        self.pio("--widget=it", "Lcd-Write", "-L", PIXI_WIDGET="nobody")
        self.shows("   PiXi-Tools", "  -L")
        self.assertEqual(LETTER_L, self.dots(1, 3))
        self.pio("lcd-bright", "3")
        self.assertLess(self.dot(self.screen(), 1, 3, 0, 0)[0], 200)
        self.pio("lcd-print", "0", "3", "later", PIXI_LATER="yes")
        self.shows("", "later")
        self.pio("lcd-clear")
        self.shows("")

    def test_pio_spi_set_has_the_effect_that_the_hardware_would(self):
        self.pio("spi-set", "0", "0x25", "0xAAAA")
        self.pio("spi-set", "0x2d", "2")
        self.spi_set("0x038 0x102 0x00C 0x001 0x248 0x8020 0x249 0x04C 0x14C")
        self.shows("HI")
        self.spi_set("0x082 0x121", PIXI_MAP="an-004")
        self.shows("HI!")

    def test_pio_takes_the_size_from_the_widget(self):
        self.pio("lcd-print", "0", "16", "x")
        self.send(0x18)
        self.shows(" " * 15 + "x")
        self.ok(self.write("20x4"))
        self.pio("lcd-print", "3", "19", "x")
        self.pio("lcd-pos", "1", "2")
        self.pio("lcd-write", "y")
        self.shows("", "", " y", " " * 19 + "x")

    def test_pio_maps_utf8_to_the_rom(self):
        self.ok(self.write("40x2"))
        for text, shown in (("21℃ 5µF 1k\u2126 ÷π→", "21°C 5μF 1kΩ ÷π→"),
                            ("Straße café u\u0308 Æ “½”", 'Straβe cafe ü AE "1/2"'),
                            ("ガラスパン。ｱ", "ｶﾞﾗｽﾊ°ﾝ｡ｱ"), ("~\\\1⓪", "→¥①⓪"),
                            (b"\xdfC \xff\xc2\xb0\xe4", "°C █°μ")):
            self.pio("--later", "lcd-print", "0", "0", text)
            self.shows(shown)
        self.pio("--later", "--raw", "lcd-print", "0", "0", "°")
        self.shows("ﾂｰ")
        result = self.run_pio("--later", "lcd-print", "0", "0", "a☃b")
        self.assertEqual(0, result.returncode)
        self.assertIn("U+2603", result.stderr)
        self.shows("a?b")

    def test_pio_sends_a_text_longer_than_a_line_of_the_socket(self):
        self.pio("lcd-write", " " * 80 * 500 + "end")
        self.shows("end")

    def test_pio_names_bad_input_and_sends_nothing(self):
        self.send("kept")
        for line, status, words in (
                ("", 1, "--help"), ("lcd-prnt", 1, "'lcd-print'"), ("--what lcd-clear", 2, "what"),
                ("lcd-write two words", 2, "lcd-write TEXT"), ("lcd-print 2 0 x", 2, "row is 2"),
                ("--later lcd-print 40 0 x", 2, "column is 40"), ("lcd-pos 08 0", 2, "octal"),
                ("--size 16x2 lcd-print 0 16 x", 2, "0 to 15"), ("lcd-bright 4", 2, "0 to 3"),
                ("--vfd none lcd-bright 1", 2, "VFD"), ("--size 8x1 lcd-clear", 2, "16x2|20x4"),
                ("spi-set 1 0x38 1", 2, "channel 0"), ("spi-set 0x38 0x10001", 2, "65535"),
                ("spi-set 0x138 1", 2, "255"), ("spi-set 0x38 one", 2, "'one'"),
                ("adc-read 8", 2, "0 to 7"), ("--widget other lcd-clear", 2, "'other'")):
            result = self.run_pio(*line.split())
            self.assertEqual(status, result.returncode, line)
            self.assertIn(words, result.stderr)
        self.shows("kept")
        self.assertIn("PIXI_MAP is 'note'", self.run_pio("lcd-clear", PIXI_MAP="note").stderr)
        self.ok("unload")
        self.assertIn("no screen file", self.run_pio("lcd-clear").stderr)
        self.stop()
        self.assertIn("is tftd running?", self.run_pio("lcd-clear").stderr)


main()
