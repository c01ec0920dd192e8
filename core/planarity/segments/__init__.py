"""Hopcroft and Tarjan's test and its embedding, as Mehlhorn and Mutzel state them."""
