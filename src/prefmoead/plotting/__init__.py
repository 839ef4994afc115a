"""What the figure notebooks, the walkthroughs and the planning report draw with."""
