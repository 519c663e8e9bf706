// Draws each chart from the JSON that follows it. Text reaches the page only through the canvas or
// textContent, never as markup.
(() => {
  "use strict";
  const MODELS = ["#1f5fbf", "#e07b00", "#1a9160", "#8e44ad", "#00a3c4", "#b5456f", "#7a6a00", "#34404f"];
  const FIXED = {"-1": "#98a2b0", "-2": "#d0281f"};
  const FAINT = "#5f6b7a";
  const LEGEND_ROW = 22;
  const BAND_OPACITY = 0.16;

  const colour = index => FIXED[index] || MODELS[index % MODELS.length];
  const runsOverTime = chart => chart.x.scale === "time" || chart.x.scale === "observation";

  function number(value) {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(Number.isInteger(value) && size < 1e9 ? 9 : 5));
    return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
  }

  const date = millis => new Date(millis).toISOString().replace(/(T00:00:00)?\.000Z$/, "").replace("T", " ");
  const position = (axis, value) => axis.scale === "time" ? date(value) : number(value);

  function axis(spec, horizontal, ticks) {
    const overTime = spec.scale === "time" || spec.scale === "observation";
    return {
      type: spec.scale === "time" || spec.scale === "log" ? spec.scale : "value",
      scale: spec.scale !== "from_zero",
      min: overTime ? "dataMin" : undefined,
      max: overTime ? "dataMax" : undefined,
      name: spec.name,
      nameLocation: "middle",
      nameGap: horizontal ? 26 : 62,
      nameTextStyle: {color: FAINT},
      splitNumber: ticks,
      axisLabel: Object.assign(
          {color: FAINT, hideOverlap: true},
          spec.scale === "time" ? {} : {formatter: number},
          spec.scale === "observation" ? {showMinLabel: false, showMaxLabel: false} : {}),
      axisLine: {show: horizontal, onZero: false, lineStyle: {color: "#c4cbd5"}},
      axisTick: {show: horizontal},
      splitLine: {show: !horizontal, lineStyle: {color: "#edf0f4"}},
    };
  }

  // The first point in view draws the whole polygon.
  function band(positions, column) {
    const whole = i => column.values[i] !== null && column.lower[i] !== null;
    const renderItem = (params, api) => {
      if (params.dataIndexInside !== 0) {
        return undefined;
      }
      const kept = positions.map((_, i) => i).filter(whole);
      const edge = values => kept.map(i => api.coord([positions[i], values[i]]));
      const points = [...edge(column.values), ...edge(column.lower).reverse()];
      return {type: "polygon", silent: true, shape: {points}, style: {fill: colour(column.colour), opacity: BAND_OPACITY}};
    };
    return {type: "custom", renderItem, clip: true, z: 1, encode: {x: 0, y: [1, 2]}, itemStyle: {opacity: 2 * BAND_OPACITY}};
  }

  function series(chart, column) {
    const positions = column.positions || chart.positions;
    const line = (width, type) =>
        ({type: "line", showSymbol: false, lineStyle: {width, type}, emphasis: {disabled: true}});
    const marks = {
      line: line(2, "solid"),
      hairline: line(column.colour < 0 ? 0.7 : 1.1, "solid"),
      dashes: line(1.3, "dashed"),
      bars: {type: "bar", barCategoryGap: "12%", z: 1},
      dots: {type: "scatter", symbolSize: 4},
      spots: {type: "scatter", symbolSize: 6, z: 3},
      band: band(positions, column),
    };
    return Object.assign(marks[column.mark], {
      name: column.name,
      color: colour(column.colour),
      progressive: 0, // Drawn in instalments, a long column can stop part of the way.
      data: column.values.map((value, i) => column.lower ? [positions[i], value, column.lower[i]] : [positions[i], value]),
    });
  }

  function tooltip(chart, points) {
    const box = document.createElement("div");
    const row = text => box.appendChild(Object.assign(document.createElement("div"), {textContent: text}));
    row((chart.x.name + " " + position(chart.x, points[0].value[0])).trim()).style.fontWeight = 600;
    for (const point of points.filter(point => point.value[1] !== null)) {
      const swatch = Object.assign(document.createElement("span"), {textContent: "\u25cf "});
      swatch.style.color = point.color;
      const from = point.value.length > 2 ? number(point.value[2]) + " to " : "";
      row(point.seriesName + ": " + from + number(point.value[1])).prepend(swatch);
    }
    return box;
  }

  function legend(chart, width) {
    const marks = new Map(chart.columns.map(column => [column.name, column.mark]));
    const icons = {bars: "rect", band: "rect", dots: "circle", spots: "circle", dashes: "path://M0 0h5v2h-5zM8 0h5v2h-5z"};
    const shorten = name => echarts.format.truncateText(name, width - 40, "12px sans-serif");
    let rows = 1;
    let used = 0;
    for (const name of marks.keys()) {
      const needed = echarts.format.getTextRect(shorten(name), "12px sans-serif").width + 36;
      if (used > 0 && used + needed > width) {
        rows++;
        used = 0;
      }
      used += needed;
    }
    const data = [...marks].map(([name, mark]) => ({name, icon: icons[mark] || "path://M0 0h13v2h-13z"}));
    return {rows, option: {data, top: 6, left: 0, itemWidth: 16, itemHeight: 9, itemGap: 12, formatter: shorten}};
  }

  // Square cells, with the colours spread over the largest correlation either way.
  function heatMap(chart, width) {
    const count = chart.names.length;
    const side = Math.min(width - 200, Math.max(Math.min(56 * count + 80, 480), 14 * count));
    const cells = chart.columns.flatMap((row, i) => row.values.map((value, j) => [j, i, value])).filter(cell => cell[2] !== null);
    const reach = Math.ceil(10 * Math.max(0.05, ...cells.map(cell => Math.abs(cell[2])))) / 10;
    const names = rotate => ({
      type: "category",
      data: chart.names,
      axisLine: {show: false},
      axisTick: {show: false},
      axisLabel: {color: FAINT, interval: side / count < 10 ? "auto" : 0, rotate, fontSize: 11, width: 80, overflow: "truncate"},
    });
    const pair = cell => `${chart.names[cell[1]]}, ${chart.names[cell[0]]}: ${number(cell[2])}`;
    return {
      animation: false,
      grid: {left: 96, top: 10, width: side, height: side},
      tooltip: {confine: true, formatter: point => Object.assign(document.createElement("div"), {textContent: pair(point.value)})},
      xAxis: names(90),
      yAxis: Object.assign(names(0), {inverse: true}),
      visualMap: {
        min: -reach, max: reach, precision: 2, text: [String(reach), String(-reach)], left: side + 116, top: 10,
        inRange: {color: [MODELS[0], "#f7f7f7", FIXED["-2"]]},
      },
      series: [{
        type: "heatmap",
        data: cells,
        progressive: 0,
        itemStyle: {borderColor: "#fff", borderWidth: 1},
        label: {show: side / count >= 36, color: "#1c2430", formatter: point => point.value[2].toFixed(2)},
      }],
    };
  }

  function option(chart, width) {
    if (chart.names) {
      return heatMap(chart, width);
    }
    const key = legend(chart, width);
    const zoom = runsOverTime(chart);
    return {
      animation: false,
      useUTC: true,
      grid: {left: 78, right: 16, top: 18 + LEGEND_ROW * key.rows, bottom: (chart.x.name ? 44 : 28) + (zoom ? 24 : 0)},
      legend: key.option,
      tooltip: {trigger: "axis", confine: true, textStyle: {fontSize: 12}, formatter: points => tooltip(chart, points)},
      dataZoom: zoom
          ? [{type: "slider", height: 14, bottom: 6, showDetail: false, showDataShadow: false, brushSelect: false}]
          : [],
      xAxis: axis(chart.x, true, zoom && width > 800 ? 8 : 5),
      yAxis: axis(chart.y, false, 5),
      series: chart.columns.map(column => series(chart, column)),
    };
  }

  for (const element of document.querySelectorAll(".chart")) {
    const chart = JSON.parse(element.nextElementSibling.textContent);
    if (chart.names) {
      element.style.height = heatMap(chart, element.clientWidth).grid.height + 100 + "px";
    }
    const drawing = echarts.init(element, null, {devicePixelRatio: Math.max(2, devicePixelRatio), locale: "EN"});
    drawing.setOption(option(chart, element.clientWidth));
    addEventListener("resize", () => {
      drawing.resize();
      drawing.setOption({grid: option(chart, element.clientWidth).grid});
    });
  }
})();
