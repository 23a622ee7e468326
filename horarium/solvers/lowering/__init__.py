"""From the model to the engine's arrays, and back."""
