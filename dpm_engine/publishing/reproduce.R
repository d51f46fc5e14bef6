# Recomputes the gain, the two predictions, the gain's parts and the outcome from trials.csv and reports.csv.
#
#     Rscript reproduce.R [FOLDER] [PREDICTION]
#
# FOLDER holds the two files; the default is "data". PREDICTION decides the outcome: ranked or paper. The default is
# paper if the study registered it, and otherwise ranked. The result is a CSV table, in successes per task.
#
# The script needs base R only, and shares no code with `dpm analyze`. It takes one computed column on trust: `share`,
# each person's share of a task type in their market's equilibrium, which enters sorting and the two forecasts.

ALPHA <- 0.05
MIN_UNITS <- 3            # per arm, for a test
MIN_UNITS_TO_ADJUST <- 5
FIT_WORTH <- 10           # tasks: how much the regression counts beside a person's own record
MOST_ABANDONED <- 1 / 3

# ---- Who is analysed ----

arguments <- commandArgs(trailingOnly = TRUE)
folder <- c(arguments, "data")[1]
refuse <- function(...) stop(..., call. = FALSE)

read_export <- function(name) {
  lines <- readLines(file.path(folder, name), warn = FALSE)
  lines[1] <- sub("^[^a-z\"]+", "", lines[1], useBytes = TRUE)  # a byte-order mark
  rows <- read.csv(text = lines, colClasses = "character", na.strings = character())
  optional <- c("excluded", "partners", "status", "ending", "period", "part", "is_bot", "prediction", "condition")
  for (absent in setdiff(optional, names(rows))) rows[[absent]] <- rep("", nrow(rows))
  rows$person <- paste(rows$session, rows$participant)
  rows$stratum <- paste(rows$session, rows$condition)  # arms are drawn within it
  rows$unit <- paste(rows$session, rows$group)  # a live group, or one person with earlier partners
  rows
}

trials <- read_export("trials.csv")
reports <- read_export("reports.csv")
if (!"share" %in% names(reports)) refuse("reports.csv lacks the column `share`. Use the file that `dpm export` wrote.")

# Any text in `excluded` leaves a person out, but their report still counts in other people's markets.
everyone <- reports[!duplicated(reports$person), ]
people <- everyone[everyone$group != "" & everyone$excluded == "", ]
earlier <- any(people$partners != "")
work <- trials[trials$stage == "work" & trials$person %in% people$person, ]
people <- people[!people$unit %in% work$unit[work$status == "pending"] & (earlier | people$unit %in% work$unit), ]
if (nrow(people) == 0) refuse("No group has finished its work.")
if (length(unique(people$is_bot == "1")) > 1) refuse("Bots are mixed with people.")

registered <- unique(ifelse(people$prediction == "paper", "paper", "ranked"))
deciding <- if (length(arguments) > 1) arguments[2] else registered
if (length(deciding) > 1) refuse("The sessions registered different predictions. Name one after the folder.")
if (!deciding %in% c("ranked", "paper")) refuse("The prediction must be ranked or paper.")

# Only work before any switch of rule decides, so a crossover's arm is its first rule.
people$arm <- sub("\\|.*", "", people$treatment)
work <- work[work$person %in% people$person, ]
first_rule <- work$treatment == people$arm[match(work$person, people$person)]
work <- work[ifelse(work$part == "", first_rule, as.numeric(work$part) == 1), ]

# An unbroken run of time-outs that ends in idling out was abandoned too.
work <- work[order(as.numeric(work$period)), ]
for (person in people$person[people$ending == "idle"]) {
  rows <- which(work$person == person)
  first_abandoned <- match("abandoned", work$status[rows], nomatch = 1)
  for (row in rev(rows[seq_len(first_abandoned - 1)])) {
    if (work$status[row] != "timed_out") break
    work$status[row] <- "abandoned"
  }
}

# ---- Tables with one row per person, and one column per task type ----

types <- unique(reports$task_type[reports$person %in% people$person])
in_x <- reports$bin[match(types, reports$task_type)] == "x"

tally <- function(rows, figures = rep(1, nrow(rows)), among = people) {
  cells <- list(factor(rows$person, among$person), factor(rows$task_type, types))
  tapply(as.numeric(figures), cells, sum, default = 0)
}

value <- tally(reports, reports$value)
weight <- tally(reports, reports$weight)
share <- tally(reports, reports$share)
arrival <- tally(reports, reports$arrival_probability)
arrival <- arrival / rowSums(arrival)
tasks <- tally(work)
reached <- tally(work, work$status != "abandoned")
solved <- tally(work, work$success == "1")

# Someone with no practice at a type takes the others' rate.
practice <- trials[trials$stage == "practice", ]
practised <- tally(practice)
practice_solved <- tally(practice, practice$success == "1")
usual_rate <- (colSums(practice_solved) / pmax(colSums(practised), 1))[col(practised)]
practice_rate <- ifelse(practised > 0, practice_solved / practised, usual_rate)

# Each person's market, as rows of `everyone`. A partner whom the exports lack is NA.
members <- lapply(seq_len(nrow(people)), function(i) {
  if (!earlier) return(which(everyone$unit == people$unit[i]))
  names <- c(strsplit(people$partners[i], "|", fixed = TRUE)[[1]], people$participant[i])
  in_session <- match(paste(people$session[i], names), everyone$person)
  ifelse(is.na(in_session), match(names, everyone$participant), in_session)
})
market_size <- lengths(members)

# ---- An abandoned task counts at its expected success ----

fitted_rates <- function() {
  cells <- data.frame(
    rate = c(solved / reached), n = c(reached), stratum = people$stratum[row(tasks)], type = types[col(tasks)]
  )
  arms <- outer(people$arm[row(tasks)], setdiff(people$arm, "rotation"), "==")
  traits <- cbind(c(practice_rate), rowMeans(practice_rate)[row(tasks)], c(value / rowMeans(value)), arms)
  place <- paste(cells$stratum, cells$type)
  seen <- cells$n > 0
  places <- unique(place[seen])
  dummies <- outer(place, places, "==") + 0
  fit <- lm(rate ~ 0 + dummies + traits, cells, subset = seen, weights = n / (n + FIT_WORTH))
  coefficients <- ifelse(is.na(coef(fit)), 0, coef(fit))
  levels <- coefficients[seq_along(places)]
  level <- levels[match(place, places)]
  # A type that nobody reached in a session takes its mean level in the other sessions.
  for (cell in which(is.na(level))) level[cell] <- mean(levels[cells$type[match(places, place)] == cells$type[cell]])
  matrix(level + traits %*% coefficients[-seq_along(places)], nrow(tasks))
}

compared <- people$arm %in% c("dpm", "rotation")
units <- unique(people$unit[compared])
arm <- people$arm[match(units, people$unit)]
smaller_arm <- min(sum(arm == "dpm"), sum(arm == "rotation"))
if (smaller_arm < MIN_UNITS) refuse("The test needs at least ", MIN_UNITS, " units per arm.")
share_reached <- function(who) sum(reached[who, ]) / sum(tasks[who, ])
if (1 - min(share_reached(people$arm == "dpm"), share_reached(people$arm == "rotation")) > MOST_ABANDONED + 1e-12) {
  refuse("Over a third of an arm's tasks were abandoned.")
}

successes <- solved
if (any(reached < tasks)) {
  expected <- pmin(pmax((solved + FIT_WORTH * fitted_rates()) / (reached + FIT_WORTH), 0), 1)
  successes <- solved + ifelse(reached < tasks, (tasks - reached) * expected, 0)
}

# ---- The gain. Here and below, `kept` marks some of the units. ----

unit_total <- function(cells) rowsum(rowSums(cells), people$unit)[units, 1]
unit_tasks <- unit_total(tasks)
unit_successes <- unit_total(successes)

# Two forecasts of productivity, from practice and from reports. Both are fixed before the draw.
exposure <- arrival * (ifelse(is.na(share), 1 / market_size, share) + 1 / market_size)
forecasts <- cbind(unit_total(exposure * practice_rate), unit_total(exposure * value)) / unit_total(exposure)
# Each condition but one joins them as a dummy.
conditions <- people$condition[match(units, people$unit)]
forecasts <- cbind(forecasts, outer(conditions, unique(people$condition)[-1], "=="))
if (smaller_arm < MIN_UNITS_TO_ADJUST || sum(practised) == 0) forecasts <- forecasts[, 0]

gain <- function(kept) {
  treated <- arm[kept] == "dpm"
  outcome <- unit_successes[kept] / unit_tasks[kept]
  if (earlier) {
    # People get different numbers of tasks. This outcome's mean in each arm is the arm's pooled rate.
    mean_tasks <- ave(unit_tasks[kept], treated)
    rate <- ave(unit_successes[kept], treated) / mean_tasks
    outcome <- rate + (unit_successes[kept] - rate * unit_tasks[kept]) / mean_tasks
  }
  unname(lm.fit(cbind(1, treated, forecasts[kept, , drop = FALSE]), outcome)$coefficients[2])
}

# ---- Two bins: a and b are success rates in x and y, and r is the log ratio of the mean reports ----

in_bin <- function(cells, bin) rowSums(cells[, bin, drop = FALSE])
a <- in_bin(successes, in_x) / in_bin(tasks, in_x)
b <- in_bin(successes, !in_x) / in_bin(tasks, !in_x)

all_values <- tally(reports, reports$value, everyone)
all_r <- round(log((in_bin(all_values, in_x) / sum(in_x)) / (in_bin(all_values, !in_x) / sum(!in_x))), 12)
r <- all_r[match(people$person, everyone$person)]

# Each person is ranked in their own market, among the members whose reports remain.
rivals <- lapply(members, function(rows) Filter(is.finite, all_r[rows]))
n <- lengths(rivals)
ahead <- mapply(function(others, own) sum(others > own), rivals, r)
tied <- mapply(function(others, own) sum(others == own), rivals, r)

f <- in_bin(arrival, in_x)
w_x <- in_bin(weight * arrival, in_x) / f
w_y <- in_bin(weight * arrival, !in_x) / (1 - f)
w <- f * w_x + (1 - f) * w_y
kappa <- n * f * w_x / w

# Every mean below weights people as the gain does.
mean_tasks <- tapply(rowSums(tasks)[compared], people$stratum[compared], mean)
person_weight <- if (earlier) mean_tasks[people$stratum] else 1 / n
under_rotation <- function(kept) people$arm == "rotation" & people$unit %in% units[kept]
counted <- function(kept) under_rotation(kept) & !is.na(a + b)
average <- function(figures, who) sum((person_weight * figures)[who]) / sum(person_weight[who])

# ---- The ranked prediction: DPM's gain if it saw only the bins ----

tilt <- pmin(pmax((kappa - ahead) / tied, 0), 1) - kappa / n
edge <- w * (a / w_x - b / w_y)

ranked <- function(kept) {
  who <- counted(kept)
  M <- sum(who)
  M / (M - if (earlier) 1 / 2 else 0) * average((tilt - average(tilt, who)) * edge, who)
}

# ---- The paper's formula, in the market of person i ----

reduced_form <- function(i, g_x, g_y, g_both, reversal) {
  only_x <- max(g_x - g_both, 0)
  only_y <- max(g_y - g_both, 0)
  tau <- if (1 - only_x - only_y > 1e-12) g_both / (1 - only_x - only_y) else 0
  rank <- seq_len(n[i])
  up <- 1 - pbinom(rank - 1, n[i], only_x)
  down <- 1 - pbinom(n[i] - rank, n[i], only_y)
  level <- 1 - up - down
  on_x <- pmin(pmax(kappa[i] - (rank - 1), 0), 1)
  at_x <- on_x * ((1 - reversal) * up + reversal * down + tau * level) / w_x[i]
  at_y <- (1 - on_x) * (reversal * up + (1 - reversal) * down + tau * level) / w_y[i]
  w[i] / n[i] * sum(at_x + at_y) - (f[i] * g_x + (1 - f[i]) * g_y)
}

settings <- paste(n, f, w_x, w_y)
same_market <- match(settings, settings)  # the first person whose market gives the same figure

paper <- function(kept) {
  who <- counted(kept)
  favours_x <- (r > 0) + (r == 0) / 2
  advantaged <- average(a * (1 - b) + b * (1 - a), who)
  reversed <- average(a * (1 - b) * (1 - favours_x) + b * (1 - a) * favours_x, who)
  reversal <- if (advantaged > 0) reversed / advantaged else 0
  by_market <- rep(NA, nrow(people))
  for (i in unique(same_market[who])) {
    by_market[i] <- reduced_form(i, average(a, who), average(b, who), average(a * b, who), reversal)
  }
  average(by_market[same_market], who)
}

# ---- Sorting: the gain if the success rates under Rotation met DPM's shares instead of equal ones ----

own_rate <- ifelse(tasks > 0, successes / tasks, rowSums(successes) / rowSums(tasks))  # or else their overall rate
under_dpm <- arrival * share * market_size

sorting <- function(kept) {
  who <- under_rotation(kept) & !is.na(rowSums(own_rate + share))
  average(rowSums(under_dpm * own_rate), who) / average(rowSums(under_dpm), who) - average(rowSums(arrival * own_rate), who)
}

# ---- The test: a delete-one-unit jackknife, stratified by arm. Successes, tilts and weights stay fixed. ----

if (length(unique(people$unit[counted(TRUE)])) < MIN_UNITS) refuse("Too few people had tasks from both bins.")
if (all(n == 1)) refuse("Nobody has another member's report in their market.")

replicates <- function(statistic) sapply(0:length(units), function(out) statistic(seq_along(units) != out))

summarise <- function(figures, degrees) {
  squares <- tapply(figures[-1], arm, function(each) (length(each) - 1) * mean((each - mean(each))^2))
  se <- sqrt(sum(squares)) / share_reached(compared)
  margin <- qt(1 - ALPHA / 2, degrees) * se
  p_value <- pt(-figures[1] / max(se, 1e-9), degrees)  # one-sided, for a true value above zero
  c(estimate = figures[1], se = se, low = figures[1] - margin, high = figures[1] + margin, p_value = p_value)
}

gains <- replicates(gain)
sortings <- replicates(sorting)
predictions <- list(ranked = replicates(ranked), paper = replicates(paper))

# A figure that comes from Rotation's units alone has only their degrees of freedom.
of_both <- length(units) - 2 - ncol(forecasts)
of_one <- sum(arm == "rotation") - 1
results <- rbind(
  gain = summarise(gains, of_both),
  sorting = summarise(sortings, of_one),
  finer_sorting = summarise(sortings - predictions[[deciding]], of_one),
  specialising = summarise(gains - sortings, of_both),
  prediction_ranked = summarise(predictions$ranked, of_one),
  excess_ranked = summarise(gains - predictions$ranked, of_both),
  prediction_paper = summarise(predictions$paper, of_one),
  excess_paper = summarise(gains - predictions$paper, of_both)
)
write.csv(data.frame(quantity = rownames(results), results), stdout(), quote = FALSE, row.names = FALSE)

p_excess <- results[paste0("excess_", deciding), "p_value"]
outcome <- if (p_excess < ALPHA && results["gain", "p_value"] < ALPHA) {
  "Supported"
} else if (1 - p_excess < ALPHA) {
  "Refuted"
} else {
  "Inconclusive"
}
message(
  outcome, ", under the ", deciding, " prediction.",
  if (any(people$is_bot == "1")) " The participants were bots, not people."
)
