"""Splink with its stock comparisons, on the benchmark's files.

usage: peer-splink.py OUT.csv ROSTER.csv [ROWS.csv]
Without ROWS.csv it finds the roster's duplicates. It writes the pairs at 0.99 or more, as id,other_id,probability.
"""
import sys

import splink.comparison_library as compare
from splink import DuckDBAPI, Linker, SettingsCreator, block_on

out, *files = sys.argv[1:]
database = DuckDBAPI()
tables = []
for name, file in zip(["a", "b"], files):
    database.duckdb_con.execute(
        f"""create table {name} as select id as unique_id, lower(firstName) as given, lower(lastName) as surname,
        birthDate as born, postalCode as zip from read_csv(?, all_varchar = true)""",
        [file],
    )
    tables.append(database.register(name, dataset_display_name=name))

settings = SettingsCreator(
    link_type="link_only" if len(files) == 2 else "dedupe_only",
    comparisons=[
        compare.NameComparison("given"),
        compare.NameComparison("surname"),
        compare.DateOfBirthComparison("born", input_is_string=True),
        compare.LevenshteinAtThresholds("zip", 1).configure(term_frequency_adjustments=True),
    ],
    blocking_rules_to_generate_predictions=[
        block_on("given", "surname"),
        block_on("born", "surname"),
        block_on("born", "given"),
        block_on("born", "zip"),
        block_on("zip", "surname"),
    ],
)
linker = Linker(tables, settings, log_level="ERROR")
linker.training.estimate_probability_two_random_records_match([block_on("given", "surname", "born")], recall=0.5)
linker.training.estimate_u_using_random_sampling(max_pairs=5e6, seed=1)
for rule in [block_on("born", "zip"), block_on("given", "surname")]:
    linker.training.estimate_parameters_using_expectation_maximisation(rule)
pairs = linker.inference.predict(threshold_match_probability=0.99)
database.duckdb_con.sql(
    f"select unique_id_l as id, unique_id_r as other_id, match_probability as probability from {pairs.physical_name}"
).write_csv(out)
