"""Runs the GoogleTest programs that the build puts in <build>/test/Unit."""

import os

import lit.formats

lit_config.load_config(config, lit_config.params["site"])

config.name = "GenKill-Unit"
config.test_format = lit.formats.GoogleTest(".", "Test")
config.test_exec_root = os.path.join(config.build_dir, "test", "Unit")
config.test_source_root = config.test_exec_root
