"""The functions and results that `import sweep` offers."""
