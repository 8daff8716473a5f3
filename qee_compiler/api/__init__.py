"""The entry points, which take a job from the input to the verified text."""
