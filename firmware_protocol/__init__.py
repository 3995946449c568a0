"""Bytes to messages and back. No ports, threads or clocks; standard library only.

framing     The frame that carries every message
front_end   Samples, as frames or as lines of text
controller  The press controller's requests and replies
boards      Not Python: the firmware for the far end of both wires
"""
