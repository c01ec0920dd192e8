"""What has nothing to do with graphs: arrays, checkpoints, words of text, a hash index."""
