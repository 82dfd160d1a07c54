"""The lightest cut that crosses a spanning tree once or twice."""
