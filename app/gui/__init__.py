"""The workstation's window. Its Python names are not an interface, and may change in any release.

`start` opens the `window`, whose pages are the packages `patients`, `examine`, `review`,
`calibrate` and `research`, and `welcome` on a first run. They share the `workspace`, which holds
the rig as the `bench`, and are built from the `kit`. `wrist` shows a wrist examination's result on
two of them.
"""
