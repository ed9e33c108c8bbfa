int unrelated(
