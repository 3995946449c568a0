"""Devices that deliver samples, behind one interface.

source             The interface
serial_front_end   A front end on a `serial_port`, in one of the `serial_forms`
_rate_check        Whether a front end keeps to its stated rate, as `_rate_meter` measures it
ni_daq             An NI device, such as the USB-6210
_analog_discovery  A Digilent Analog Discovery
replay             A recording, played as a device
limited            A fixed length of another source
"""
