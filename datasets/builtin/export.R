# Writes the built-in data that come from R's packages. Run it in this folder:
#   Rscript export.R
save <- function(frame, name) {
  write.csv(frame, paste0(name, ".csv"), row.names = FALSE, quote = FALSE)
}

save(datasets::iris, "iris")
save(datasets::faithful, "faithful")
save(cluster::ruspini, "ruspini")
save(cbind(State = rownames(datasets::USArrests), datasets::USArrests), "usarrests")
save(palmerpenguins::penguins, "penguins")
