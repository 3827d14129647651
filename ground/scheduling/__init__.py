"""`--together`: one satellite's messages as the schedule that it would fly.

`admission` picks the messages, `bench` has the flight application fly them, `verdicts` judges each event
under that thrust, and `assembly` makes the `Schedule` that `together` hands out.
"""
