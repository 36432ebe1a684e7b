// The groups of similar patches, kept by tiles of the grid of key patches. CpuGroups.java owns
// them.
#pragma once

#include "scratch.h"

namespace {

// A member's displacement from its key.
struct Displacement {
  int8_t x;
  int8_t y;
};

// The head of a group. Its members follow it, with the key first.
struct Group {
  int32_t column;
  int32_t row;
  int32_t spread;  // The bits of its largest distance. Groups that are alike in it have like ranks.

  Displacement* members() { return reinterpret_cast<Displacement*>(this + 1); }
  const Displacement* members() const { return reinterpret_cast<const Displacement*>(this + 1); }
};

// How many groups a tile has, and how many it had before the last round of matching.
struct Tally {
  int32_t all;
  int32_t earlier;
};

// The keys of a tile, as columns and rows of the grid.
struct KeyRange {
  Index left;
  Index top;
  Index right;
  Index bottom;
};

struct Groups {
  Shape shape;
  Index patch;
  Index members;
  Index window;
  const int32_t* xs;  // The keys' coordinates.
  Index columns;
  const int32_t* ys;
  Index rows;
  Index tileSide;  // In keys. Two tiles with one between them reach no common pixel.
  Tally* tallies;
  int32_t* records;
  Index groupWords;
  Index groupsPerTile;

  Index tilesAcross() const { return roundUp(columns, tileSide) / tileSide; }
  Index tilesDown() const { return roundUp(rows, tileSide) / tileSide; }

  KeyRange keysOf(Index tile) const {
    const Index left = tile % tilesAcross() * tileSide;
    const Index top = tile / tilesAcross() * tileSide;
    return {left, top, least(columns, left + tileSide), least(rows, top + tileSide)};
  }

  Group& at(Index tile, Index index) const {
    return *reinterpret_cast<Group*>(records + (tile * groupsPerTile + index) * groupWords);
  }

  // Lists the top-left pixel of each member.
  void locate(const Group& group, int32_t* pixels) const {
    const auto width = static_cast<int32_t>(shape.width);
    const int32_t key = ys[group.row] * width + xs[group.column];
    const Displacement* moves = group.members();
    const Index count = members;
    INDEPENDENT for (Index m = 0; m < count; m++) pixels[m] = key + moves[m].y * width + moves[m].x;
  }
};

// Copies out the pixels of a tile's groups, for tests and for validation. The items are its groups.
struct ListGroups {
  Groups groups;
  Index tile;
  int32_t* pixels;

  void run(Task& task) const {
    for (Index i = task.from; i < task.to; i++) {
      groups.locate(groups.at(tile, i), pixels + i * groups.members);
    }
  }
};

}  // namespace
