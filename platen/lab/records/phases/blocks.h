#pragma once

#include <vector>

#include "platen/lab/records/readings.h"

/// A logger may write one test in several blocks, each under a header, or on several sheets.
namespace platen::lab {

/// Whether a table with a curve only sums up the `longest` one, as a block of extremes does.
bool is_summary(const Table& table, const Table& longest);

/// Gives a table of saturation or consolidation, which need not log them, the load and the
/// deformation of the `next`, as zeros.
void complete_block(Table& table, const Table& next);

/// Joins each block to the one before it if it carries on from there, or if that one has no
/// loading.
std::vector<Readings> join_blocks(std::vector<Readings> blocks);

}  // namespace platen::lab
