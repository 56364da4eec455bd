package dev.lifelab.internal.grid;

import java.util.List;

/** A row of a grid, numbered as its user sees it. */
public record Row(long number, List<Cell> cells, boolean hidden) {
    /** Drops any empty cells past the limit of columns, and refuses filled ones. */
    public Row {
        if (width(cells) > Grid.MAX_COLUMNS) {
            throw new IllegalArgumentException("row " + number + " is past the limit of 16,384 columns");
        }
        cells = List.copyOf(cells.size() > Grid.MAX_COLUMNS ? cells.subList(0, Grid.MAX_COLUMNS) : cells);
    }

    /** The cell of a column, counted from 0, which is empty past the end of the row. */
    public Cell cell(int column) {
        return column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    /** The text of a column's cell. */
    public String text(int column) {
        return cell(column).text();
    }

    /** The number of cells up to the last that is filled. */
    public int width() {
        return width(cells);
    }

    private static int width(List<Cell> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The cells that are not empty. */
    public List<Cell> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
}
