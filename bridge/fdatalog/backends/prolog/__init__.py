"""The Prolog back end: a plan for the rules, the code for that plan, and the engine that runs it."""
