"""Fréchet predictors, stress against strength, extended ANOVA."""
