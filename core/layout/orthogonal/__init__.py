"""The orthogonal layout of a diagram: first its crossings, then its bends, and then its lengths."""
