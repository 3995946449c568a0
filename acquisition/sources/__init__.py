"""Devices that deliver samples, behind one interface.

source            The interface
serial_front_end  A front end on a `serial_port`, in one of the `serial_forms`
ni_daq            An NI device, such as the USB-6210
_analog_discovery A Digilent Analog Discovery
replay            A recording, played as a device
limited           A fixed length of another source
"""
