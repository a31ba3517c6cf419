#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The thermostat and the calculator, run as they are shipped and worked by touch."""
import os
import random
import subprocess
import time
from decimal import ROUND_HALF_UP, Decimal

from harness import BIN, ENV, PATIENCE_S, TOP, TftdTest, main


class ExampleTest(TftdTest):
    def run_example(self, name, *path):
        self.script = subprocess.Popen(
            [TOP / f"tools/examples/{name}.sh"], cwd=self.dir, stderr=subprocess.PIPE,
            env=dict(ENV, TFTD_SOCKET=str(self.socket),
                     PATH=os.pathsep.join(map(str, (*path, BIN, ENV["PATH"])))))
        self.addCleanup(self.finish)

    def finish(self):
        """The pipe closes only once every process of the script has ended."""
        self.stop()
        complaints = self.script.communicate(timeout=PATIENCE_S)[1].decode().splitlines()
        self.assertEqual([], [line for line in complaints if "closed the connection" not in line])

    def get(self, name):
        return self.client.ask(f"get {name}").removeprefix("ok").strip(' "')

    def until(self, name, wanted, meanwhile=lambda: None):
        """Waits for a widget to have a value, or one that the function `wanted` accepts."""
        deadline = time.monotonic() + PATIENCE_S
        while not (wanted(self.get(name)) if callable(wanted) else self.get(name) == wanted):
            self.assertLess(time.monotonic(), deadline, f"{name} is {self.get(name)}, not {wanted}")
            meanwhile()
            time.sleep(0.01)


class Calculator(ExampleTest):
    KEYS = "789/C" "456*<" "123-%" "~0.+="

    def setUp(self):
        super().setUp()
        self.run_example("calculator")
        # Keys are lost until the script listens.
        self.until("result", "0.", lambda: self.press("."))

    def press(self, keys):
        for row, column in (divmod(self.KEYS.index(key), 5) for key in keys):
            self.tap(52 + 94 * column, 115 + 57 * row)

    def check(self, keys, result):
        # An entry that no sum gives, so that an old result cannot pass for the new one.
        self.press("C.0")
        self.until("result", "0.0")
        self.press("C" + keys)
        self.until("result", result)

    def test_calculator_works_from_left_to_right(self):
        for keys, result in (("12+30=", "42"), ("2+3*4=", "20"), (".1+.2=", "0.3"),
                             ("3-5=", "-2"), ("2/3=", "0.666667"), ("6+*7=", "42"),
                             ("1+2=*5=", "15"), ("1+2=78", "78"), ("80*25%=", "20"),
                             ("1+2=~", "-3"), ("3*~4=", "-12")):
            self.check(keys, result)
        self.assertEqual("3 × -4 =", self.get("sum"))

    def test_calculator_edits_its_entry(self):
        for keys, result in (("008.09+1=", "9.09"), ("1.2.3", "1.23"), ("123<<9", "19"),
                             ("5~<<7", "7"), ("12345678901+1=", "123456790"),
                             (".12345678+1=", "1.123456")):
            self.check(keys, result)

    def test_calculator_names_its_faults_and_recovers(self):
        for keys, result in (("1/0=", "Cannot divide by 0"), ("999999999+1=", "Too large"),
                             ("999999999*999999999=", "Too large"),
                             ("999999999/.000001=", "Too large"), ("1/0=4+4=", "8")):
            self.check(keys, result)

    def test_calculator_agrees_with_decimal_arithmetic(self):
        chance = random.Random(5)
        for _ in range(3):
            a, b = (Decimal(chance.randrange(1, 10 ** 10)) / 10 ** 6 for _ in range(2))
            for operator, exact in ("*", -a * b), ("/", -a / b):
                rounded = exact.quantize(Decimal("0.000001"), ROUND_HALF_UP).normalize()
                self.check(f"{a}~{operator}{b}=", f"{rounded:f}")


class Thermostat(ExampleTest):
    COOLER, WARMER, ECO = (60, 230), (180, 230), (360, 230)
    HEAT, COOL, OFF, SETTINGS = (60, 290), (180, 290), (300, 290), (420, 290)

    def setUp(self):
        super().setUp()
        # The room's clock runs fast, so that the tests need not wait for it.
        (self.dir / "sleep").write_text("#!/bin/sh\nexec /bin/sleep 0.1\n")
        (self.dir / "sleep").chmod(0o755)
        self.run_example("thermostat", self.dir)
        self.until("status", "Off", lambda: (self.tap(*self.COOL), self.tap(*self.OFF)))

    def test_thermostat_heats_to_the_target_and_rests(self):
        self.tap(*self.HEAT)
        self.until("status", "Heating")
        self.until("room", lambda room: float(room) >= 21)
        self.until("status", "Idle")
        self.assertAlmostEqual(21.4, float(self.get("history")), delta=0.5)

    def test_thermostat_buttons_go_on_from_the_knob(self):
        self.tap(122, 45)
        self.until("target", "20")
        for button, target in (self.WARMER, "20.5"), (self.WARMER, "21"), (self.COOLER, "20.5"):
            self.tap(*button)
            self.until("target", target)

    def test_thermostat_cools_and_eco_lets_the_room_drift(self):
        self.tap(*self.COOL)
        self.tap(60, 178)
        self.until("status", "Cooling")
        self.tap(122, 45)
        self.tap(*self.ECO)
        self.until("room", lambda room: float(room) > 22)

    def test_thermostat_settings_are_a_form_of_their_own(self):
        self.tap(*self.SETTINGS)
        self.tap(470, 220)
        self.tap(250, 220)
        self.assertEqual("1", self.get("brightness"))
        self.tap(*self.HEAT)
        self.assertEqual("1", self.get("standby"))
        self.tap(*self.HEAT)
        self.until("status", "Heating")
        self.assertEqual("1", self.ok("gfx_Contrast 15"))


main()
