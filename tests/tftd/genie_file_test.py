#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The "genie" keys of a screen file, which need no link."""
import subprocess

from harness import BIN, ENV, TftdTest, main


class FileTest(TftdTest):
    def save(self, *widgets, top="title: T"):
        (self.dir / "a.yaml").write_text(f"version: 1\n{top}\nwidgets:\n"
                                         + "".join(f"- {{{line}}}\n" for line in widgets))

    def objects(self, *widgets):
        self.save(*(f"name: w{n}, {line}" for n, line in enumerate(widgets)))
        self.ok("load a.yaml")
        return [self.ok(f"genie w{n}") for n in range(len(widgets))]

    def test_an_object_may_be_named_as_the_project_or_the_host_program_does(self):
        for key in ("Coolgauge3", "cool gauge 3", "GENIE_OBJ_COOL_GAUGE 3", "8 3", "0x08 0x03",
                    "'8, 3'", "cool-gauge-3", "' COOLGAUGE_3 '", "{type: 8, index: 3}",
                    "{Type: CoolGauge3}", "[Coolgauge3]"):
            self.assertEqual(["Coolgauge3"], self.objects(f"type: bar, genie: {key}"), key)
        self.assertEqual(["4Dbutton12", "Rockerswitch0 Led1", "Colorpicker1", "ILedDigits2"],
                         self.objects("type: toggle, genie: 4dbutton12",
                                      "type: toggle, genie: [GENIE_OBJ_ROCKERSW, led1]",
                                      "type: colour-picker, genie: colour-picker 1",
                                      "type: digits, genie: 38 2"))

    def test_a_list_may_name_an_object_that_is_also_a_constant(self):
        self.assertEqual(["Led0 Timer0"], self.objects("type: led, genie: [Led0, Timer0]"))

    def test_open_widgets_are_counted_around_numbered_ones(self):
        self.assertEqual(["Tank0", "", "Tank2", "Tank1", "Tank3", "Tank9", ""],
                         self.objects("type: tank", "type: tank, genie: none",
                                      "type: bar, genie: Tank", "type: tank, genie: Tank1",
                                      "type: tank", "type: tank, genie: {index: 9}",
                                      "type: border"))

    def test_a_file_may_have_more_widgets_than_there_are_indexes(self):
        self.assertEqual(["Tank255", ""], self.objects(*["type: tank"] * 257)[-2:])

    def test_mistakes_in_a_widget_are_named_with_their_line(self):
        for widget, cause in (
                ("bar, genie: Tank0", "duplicate Genie object Tank0; the first is on line 4"),
                ("bar, genie: Guage0", "the nearest is 'Gauge'"),
                ("bar, genie: Gauge256", "index 256 is not from 0 to 255"),
                ("bar, genie: Gauge -1", "index -1 is not from 0 to 255"),
                ("bar, genie: 68 0", "type 68 is not from 0 to 67"),
                ("bar, genie: '?'", "such as Slider0"),
                ("bar, genie: [11, 0]", "without a comma"),
                ("bar, genie: [[Gauge0]]", "takes one value"),
                ("bar, genie: ", "has no value"),
                ("bar, genie: {type: Gauge1, index: 2}", "has an index already"),
                ("bar, genie: {idnex: 2}", "the nearest is 'index'"),
                ("bar, genie: Strings0", "Strings needs a label, and this is a bar"),
                ("label, genie: Gauge0", "Gauge needs a widget with a number"),
                ("bar, genie: Form0", "numbered in the file's order"),
                ("bar, genie: Sounds0", "list 'sounds'"),
                ("border, genie: {index: 0}", "give a 'type'"),
                ("bar, genie: {scale: 0}", "cannot be 0"),
                ("bar, genie: {texts: [a]}", "is for a label"),
                ("label, genie: {texts: [%s]}" % ("a" * 256), "has 256 bytes"),
                ("bar, genie: {codes: {a: 1}}", "is for a keyboard"),
                ("keypad, genie: {codes: {a: 1, b: 65536}}", "not from 0 to 65535"),
                ("digits, genie: {type: Leddigits, format: float}", "only ILedDigits"),
                ("led, genie: Pinoutput0", "already a pin")):
            self.save("type: tank, genie: Tank0", "type: " + widget, top="genie: {outputs: [1]}")
            self.error("load a.yaml", "line 5: ", cause)

    def test_mistakes_at_the_top_are_named_with_their_line(self):
        for keys, cause in (("yes", "keys and values"), ("{sound: [a]}", "the nearest is 'sounds'"),
                            ("{sounds: [absent.wav]}", "absent.wav"),
                            ("{sounds: [a.yaml]}", "a.yaml: "), ("{inputs: [65]}", "from 1 to 64")):
            self.save("type: bar", top="genie: " + keys)
            self.error("load a.yaml", "line 2: ", cause)

    def test_check_finds_a_duplicate(self):
        self.save("type: tank, genie: Tank0", "type: bar, genie: 26 0")
        result = subprocess.run([BIN / "tftd", "--check", "a.yaml"], cwd=self.dir, env=ENV,
                                capture_output=True, text=True)
        self.assertEqual(1, result.returncode)
        self.assertIn("a.yaml: line 5: duplicate Genie object Tank0", result.stderr)

    def test_magic_needs_the_link(self):
        self.error("magic 0 bytes 00", "--protocol genie")


main()
