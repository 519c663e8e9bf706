import org.jspecify.annotations.NullMarked;

/** Volatility models by maximum likelihood, with analytic gradients and Hessians. */
@NullMarked
module dev.volfit {
  requires com.google.gson;
  requires de.siegmar.fastcsv;
  requires ejml.core;
  requires ejml.ddense;
  requires hipparchus.core;
  requires hipparchus.fft;
  requires java.xml;
  requires jdk.management;
  requires static info.picocli;
  requires static org.apache.poi.poi;
  requires static transitive org.jspecify;

  exports dev.volfit;
  exports dev.volfit.backtest;
  exports dev.volfit.density;
  exports dev.volfit.diagnostics;
  exports dev.volfit.equation;
  exports dev.volfit.forecast;
  exports dev.volfit.io;
  exports dev.volfit.likelihood;
  exports dev.volfit.mean;
  exports dev.volfit.optimize;
  exports dev.volfit.portfolio;
  exports dev.volfit.report;
  exports dev.volfit.series;
  exports dev.volfit.simulate;
  exports dev.volfit.variance;

  uses dev.volfit.density.Density;
  uses dev.volfit.variance.Variance;

  opens dev.volfit.cli to
      info.picocli;
}
