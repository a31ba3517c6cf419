#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Sound, as ALSA's file plugin records it."""
import array
import random
import struct
import wave

from harness import TftdTest, main
from media_files import chunk, riff, wav, wav_format

SAMPLES = [32767, -32768, *random.Random(2).choices(range(-32768, 32768), k=2998)]


class SoundTest(TftdTest):
    def options(self):
        (self.dir / "a.wav").write_bytes(wav(SAMPLES))
        return ["--headless", "96x64", "--files", ".", "--audio", "file:FILE=heard,FORMAT=wav"]

    def heard(self, *lines):
        """Sends the lines and waits for silence. Returns the samples and notes their format."""
        events = self.events()
        self.replies = [self.ok(line) for line in lines]
        self.assertEqual("event sounded", events.read())
        self.assertEqual("0", self.ok("snd_Playing"))
        with wave.open(str(self.dir / "heard")) as file:
            self.form = file.getframerate(), file.getnchannels()
            return list(array.array("h", file.readframes(file.getnframes())))

    def file(self, content):
        (self.dir / "b.wav").write_bytes(content)
        return "b.wav"

    def test_missing_options_and_devices_are_named(self):
        self.start("--headless", "96x64", "--files", ".")
        for line in "sound a.wav", "file_PlayWAV a.wav", "snd_Volume 9", "snd_Stop", "snd_Playing":
            self.error(line, "--audio DEVICE")
        self.start("--headless", "96x64", "--audio", "no_such_pcm")
        self.error("sound a.wav", "audio device 'no_such_pcm'")
        self.assertEqual("0", self.ok("snd_Playing"))

    def test_every_sample_arrives_with_any_buffer(self):
        for size in range(3):
            self.assertEqual(SAMPLES, self.heard(f"snd_BufSize {size}", "sound a.wav"))
            self.assertEqual(("12", (8000, 1)), (self.replies[1], self.form))
        self.assertEqual(SAMPLES, self.heard("sound " + self.file(wav(SAMPLES, rate_hz=44100,
                                                                      channels=2))))
        self.assertEqual((44100, 2), self.form)

    def test_other_depths_become_16_bits(self):
        extension = struct.pack("<HHIH14x", 22, 24, 4, 1)
        for form, data in ((wav_format(bits=8), "00 80 ff"),
                           (wav_format(bits=24), "110080 110000 11007f"),
                           (wav_format(bits=24, tag=0xfffe, more=extension), "000080000000 00007f"),
                           (wav_format(bits=32), "11220080 11220000 1122007f")):
            self.file(riff(chunk(b"LIST", b"odd"), form, chunk(b"data", bytes.fromhex(data)),
                           chunk(b"LIST", b"after")))
            self.assertEqual([-32768, 0, 32512], self.heard("sound b.wav"))

    def test_a_file_that_ends_early_plays_what_it_has(self):
        self.assertEqual(SAMPLES[:100], self.heard("sound " + self.file(wav(SAMPLES)[:245])))

    def test_volume_scales_and_is_clamped(self):
        for asked, volume in (64, 64), (-5, 8), (1000, 127):
            self.assertEqual([int(sample * volume / 127) for sample in SAMPLES],
                             self.heard(f"snd_Volume {asked}", "sound a.wav"))

    def test_pitch_sets_the_rate_and_returns_the_files(self):
        for asked, rate_hz in (16000, 16000), (1, 4000), (0, 8000):
            self.assertEqual(SAMPLES, self.heard(f"snd_Pitch {asked}", "sound a.wav"))
            self.assertEqual((rate_hz, 1), self.form)
        self.assertEqual("8000", self.ok("snd_Pitch 9000"))

    def test_pausing_and_changing_pitch_lose_no_sample(self):
        self.assertEqual(SAMPLES * 4, self.heard(
            "sound " + self.file(wav(SAMPLES * 4)), "snd_Pause", "snd_Playing", "screenshot s.png",
            "snd_Playing", "snd_Continue", "snd_Pitch 48000"))
        self.assertEqual(self.replies[2], self.replies[4])

    def test_a_long_sound_holds_up_nothing_and_can_be_stopped(self):
        self.start("--headless", "96x64", "--audio", "null")
        self.file(wav([])[:-4] + b"\xff" * 4)
        with (self.dir / "b.wav").open("r+b") as file:
            file.truncate(44 + 512 * 100000)
        self.assertEqual("100000", self.ok("sound b.wav"))
        self.ok("snd_Pause")
        paused = int(self.ok("snd_Playing"))
        self.assertIn(paused, range(1, 100000))
        self.ok("snd_Continue")
        self.assertIn(int(self.ok("snd_Playing")), range(1, paused))
        self.error("sound absent.wav", "No such file")
        self.assertNotEqual("0", self.ok("snd_Playing"))
        self.ok("snd_Stop")
        self.assertEqual("0", self.ok("snd_Playing"))

    def test_a_batch_is_heard_only_if_it_succeeds(self):
        for line in "begin", "snd_Volume 8", "sound a.wav", "sound absent.wav":
            self.ok(line)
        self.assertRegex(self.client.ask("end"), "^error line 3")
        self.assertEqual("0", self.ok("snd_Playing"))
        self.assertFalse((self.dir / "heard").exists())
        self.assertEqual(SAMPLES, self.heard("begin", "sound " + self.file(wav([1])),
                                             "sound a.wav", "end"))

    def test_play_wav_gives_blocks_or_the_pixxis_numbers(self):
        self.assertEqual(SAMPLES, self.heard("file_Mount", "file_PlayWAV A.WAV"))
        self.assertEqual("12", self.replies[1])
        self.assertEqual("-1", self.ok("file_PlayWAV absent.wav"))
        self.assertEqual("-1", self.ok(f"file_PlayWAV {self.dir}/a.wav"))
        for content, number, cause in ((b"ID3 and so forth", -2, "not a WAV"),
                                       (wav([1], tag=3), -2, "integer PCM"),
                                       (wav([1], bits=0), -2, "0 bits"),
                                       (wav([1], channels=6), -2, "6 channels"),
                                       (chunk(b"RIFF", b"AVI "), -3, "RIFF"),
                                       (wav([1])[:30], -4, "format chunk"),
                                       (riff(wav_format()), -5, "no samples"),
                                       (wav([1], rate_hz=0), -6, "0 Hz")):
            self.assertEqual(str(number), self.ok("file_PlayWAV " + self.file(content)))
            self.error("sound b.wav", "b.wav: ", cause)


main()
