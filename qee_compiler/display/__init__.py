"""Results for people: plots, circuit drawings and notebook tables. Matplotlib loads only when a figure is made."""
