# Recomputes the gain, both predictions and the test from trials.csv and reports.csv, in base R.
#
#     Rscript reproduce.R [FOLDER]
#
# FOLDER holds the two files; the default is "data". The result is a CSV table, in successes per task.
# The script shares no code with `dpm analyze`. It takes one computed column on trust: `share`, each person's
# share of a task type in their market's equilibrium, which enters the two covariates.

ALPHA <- 0.05
MIN_UNITS <- 3            # per treatment, for a test
MIN_UNITS_TO_ADJUST <- 5
TIE <- 1e-12

# ---- The data: one row per person, and one column per task type ----

folder <- c(commandArgs(trailingOnly = TRUE), "data")[1]

read_export <- function(name) {
  lines <- readLines(file.path(folder, name), warn = FALSE)
  lines[1] <- sub("^[^a-z\"]+", "", lines[1], useBytes = TRUE)  # a byte-order mark
  rows <- read.csv(text = lines, colClasses = "character", na.strings = character())
  for (absent in setdiff(c("excluded", "partners", "status", "is_bot"), names(rows))) {
    rows[[absent]] <- rep("", nrow(rows))
  }
  rows$person <- paste(rows$session, rows$participant)
  rows$unit <- paste(rows$session, rows$group)
  rows
}

trials <- read_export("trials.csv")
reports <- read_export("reports.csv")
work <- trials[trials$stage == "work", ]

# A unit is a group, or one person with earlier partners. Starters have no group.
reports <- reports[reports$group != "", ]
seats <- table(reports$unit[!duplicated(reports$person)])
# A test or an erased person still counts in the size of their market, and their group mates stay.
at_work <- work$unit[work$status == "pending"]
reports <- reports[reports$excluded == "" & !reports$unit %in% at_work, ]
reports <- reports[reports$unit %in% work$unit | reports$partners != "", ]
if (nrow(reports) == 0) stop("No group has finished its work.", call. = FALSE)
if (length(unique(reports$is_bot == "1")) > 1) stop("Bots are mixed with people.", call. = FALSE)

people <- reports[!duplicated(reports$person), ]
types <- unique(reports$task_type)
in_x <- reports$bin[match(types, reports$task_type)] == "x"
earlier <- any(people$partners != "")
crossover <- any(grepl("|", people$treatment, fixed = TRUE))
treatments <- if (crossover) c("dpm|rotation", "rotation|dpm") else c("dpm", "rotation")

tally <- function(rows, figures = rep(1, nrow(rows))) {
  cells <- list(factor(rows$person, people$person), factor(rows$task_type, types))
  tapply(as.numeric(figures), cells, sum, default = 0)
}
solved <- function(rows) tally(rows, rows$success == "1")

value <- tally(reports, reports$value)
weight <- tally(reports, reports$weight)
share <- tally(reports, reports$share)
arrival <- tally(reports, reports$arrival_probability)
arrival <- arrival / rowSums(arrival)
market_size <- if (earlier) {
  1 + lengths(strsplit(people$partners, "|", fixed = TRUE))
} else {
  as.vector(seats[people$unit])
}
practice <- trials[trials$stage == "practice", ]
dpm <- work[work$treatment == "dpm", ]
rotation <- work[work$treatment == "rotation", ]

# ---- The units of the two treatments that the hypothesis compares ----

units <- unique(people$unit[people$treatment %in% treatments])
first_member <- match(units, people$unit)
treatment <- people$treatment[first_member]
by_unit <- function(figures) rowsum(as.matrix(figures), people$unit)[units, , drop = FALSE]
unit_total <- function(cells) by_unit(rowSums(cells))[, 1]

smaller <- min(table(factor(treatment, treatments)))
if (smaller < MIN_UNITS) stop("The test needs at least ", MIN_UNITS, " units per treatment.", call. = FALSE)

dpm_tasks <- unit_total(tally(dpm))
dpm_solved <- unit_total(solved(dpm))
rotation_tasks <- unit_total(tally(rotation))
rotation_solved <- unit_total(solved(rotation))

# ---- The gain, from the units in `kept` ----

# Two forecasts of productivity, from practice and from reports. Both are fixed before the draw.
practised <- tally(practice)
overall <- matrix(colSums(solved(practice)) / colSums(practised), nrow(people), length(types), byrow = TRUE)
practice_rate <- ifelse(practised > 0, solved(practice) / practised, overall)
exposure <- arrival * (share + 1 / market_size) / 2
covariates <- cbind(unit_total(exposure * practice_rate), unit_total(exposure * value / 100)) / unit_total(exposure)
if (crossover || smaller < MIN_UNITS_TO_ADJUST || sum(practised) == 0) covariates <- covariates[, 0]

pooled_difference <- function(kept) {
  sum(dpm_solved[kept]) / sum(dpm_tasks[kept]) - sum(rotation_solved[kept]) / sum(rotation_tasks[kept])
}

gain <- function(kept) {
  if (crossover) {
    return(mean(sapply(treatments, function(order) pooled_difference(kept & treatment == order))))
  }
  treated <- treatment[kept] == "dpm"
  tasks <- (dpm_tasks + rotation_tasks)[kept]
  successes <- (dpm_solved + rotation_solved)[kept]
  outcome <- successes / tasks
  if (earlier) {
    # People get different numbers of tasks. This outcome's mean in each arm is the arm's pooled rate.
    rate <- ave(successes, treated) / ave(tasks, treated)
    outcome <- rate + (successes - rate * tasks) / ave(tasks, treated)
  }
  unname(lm.fit(cbind(1, treated, covariates[kept, , drop = FALSE]), outcome)$coefficients[2])
}

# ---- The prediction, from work under Rotation ----

reduced_form <- function(n, f, w_x, w_y, g_x, g_y, g_both, reversal) {
  only_x <- min(max(g_x - g_both, 0), 1)
  only_y <- min(max(g_y - g_both, 0), 1)
  tau <- if (1 - only_x - only_y > TIE) g_both / (1 - only_x - only_y) else 0
  mean_weight <- f * w_x + (1 - f) * w_y
  rank <- seq_len(n)
  up <- 1 - pbinom(rank - 1, n, only_x)
  down <- 1 - pbinom(n - rank, n, only_y)
  level <- 1 - up - down
  on_x <- pmin(pmax(n * f * w_x / mean_weight - (rank - 1), 0), 1)
  at_x <- on_x * ((1 - reversal) * up + reversal * down + tau * level) / w_x
  at_y <- (1 - on_x) * (reversal * up + (1 - reversal) * down + tau * level) / w_y
  mean_weight / n * sum(at_x + at_y) - (f * g_x + (1 - f) * g_y)
}

in_bin <- function(cells, bin) rowSums(cells[, bin, drop = FALSE])
bin_rate <- function(bin) in_bin(solved(rotation), bin) / in_bin(tally(rotation), bin)
bin_weight <- function(bin) in_bin(weight * arrival, bin) / in_bin(arrival, bin)

markets <- cbind(market_size, in_bin(arrival, in_x), bin_weight(in_x), bin_weight(!in_x))[first_member, ]
market_kind <- apply(markets, 1, paste, collapse = " ")

# Each unit's sums of the four terms whose means are g_x, g_y, g_both and the reversal rate, and its count.
prediction_terms <- function(centred) {
  a <- bin_rate(in_x)
  b <- bin_rate(!in_x)
  r <- log(in_bin(value, in_x) / sum(in_x) / (in_bin(value, !in_x) / sum(!in_x)))
  counted <- !is.na(a + b)
  if (centred) {  # these two means stay fixed in the jackknife
    shift <- mean((a - b)[counted]) / 2
    a <- a - shift
    b <- b + shift
    r <- r - mean(r[counted])
  }
  side <- function(lean) sign(lean) * (abs(lean) > TIE)
  terms <- cbind(a, b, pmin(a, b), abs(side(r) - side(a - b)) / 2, 1)  # a tie is half a reversal
  terms[!counted, ] <- 0
  by_unit(terms)
}

predictor <- function(centred) {
  terms <- prediction_terms(centred)
  function(kept) {
    inputs <- colSums(terms[kept, 1:4]) / sum(terms[kept, 5])
    if (anyNA(inputs)) stop("Too few people had tasks from both bins under Rotation.", call. = FALSE)
    sizes <- table(market_kind[kept])
    each <- sapply(names(sizes), function(kind) {
      do.call(reduced_form, as.list(unname(c(markets[match(kind, market_kind), ], inputs))))
    })
    sum(each * sizes) / sum(sizes)
  }
}

# ---- The test: a delete-one-unit jackknife, stratified by treatment ----

# The statistic on all units, and then with each left out.
replicates <- function(statistic) sapply(0:length(units), function(out) statistic(seq_along(units) != out))

degrees_of_gain <- length(units) - 2 - ncol(covariates)
degrees_of_prediction <- if (crossover) degrees_of_gain else sum(treatment == "rotation") - 1

summarise <- function(figures, degrees = degrees_of_gain) {
  squares <- tapply(figures[-1], treatment, function(each) (length(each) - 1) * mean((each - mean(each))^2))
  se <- sqrt(sum(squares))
  margin <- qt(1 - ALPHA / 2, degrees) * se
  p_value <- pt(-figures[1] / max(se, 1e-9), degrees)  # one-sided, for a true value above zero
  c(estimate = figures[1], se = se, low = figures[1] - margin, high = figures[1] + margin, p_value = p_value)
}

gains <- replicates(gain)
results <- rbind(gain = summarise(gains))
for (kind in c("centred", "plain")) {
  predictions <- replicates(predictor(kind == "centred"))
  rows <- rbind(summarise(predictions, degrees_of_prediction), summarise(gains - predictions))
  rownames(rows) <- paste0(c("prediction_", "excess_"), kind)
  results <- rbind(results, rows)
}
write.csv(data.frame(quantity = rownames(results), results), stdout(), quote = FALSE, row.names = FALSE)

registered <- if (any(people[["prediction"]] == "centred")) "centred" else "plain"
supported <- all(results[c("gain", paste0("excess_", registered)), "p_value"] < ALPHA)
message(
  if (supported) "Supported" else "Not shown", ", under the ", registered, " prediction, which the study registered.",
  if (any(people$is_bot == "1")) " The participants were bots, not people."
)
