"""From a checked goal to ranked answers, on any back end."""
