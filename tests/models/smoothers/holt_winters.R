# R's HoltWinters from islab's start, for test_smoothing.py:
#     Rscript holt_winters.R > holt_winters.csv
cat("#", R.version.string, "\n")
series <- list("2" = AirPassengers, "4" = ldeaths, "7" = UKgas)
for (n in names(series)) for (mode in c("additive", "multiplicative")) {
  x <- series[[n]]
  L <- frequency(x)
  slope <- (mean(x[L + 1:L]) - mean(x[1:L])) / L
  line <- mean(x[1:L]) + slope * (1:L - (L + 1) / 2)
  season <- if (mode == "additive") x[1:L] - line else x[1:L] / line
  fit <- HoltWinters(x, 0.3, 0.1, 0.2, mode, l.start = line[L], b.start = slope, s.start = season)
  numbers <- c(fit$SSE, fit$coefficients[c("a", "b")], predict(fit, L + 2))
  cat(n, mode, L, sprintf("%.17g", numbers), sep = ",")
  cat("\n")
}
