"""From K to a life: growth rates, their integration, and each kind of cracked part."""
