% Prints the margins of every loop in each MAT file of the present folder, as the control package finds them.
pkg load control
for file = dir('*.mat')'
  model = load(file.name);
  for kind = {'current_loop', 'velocity_loop', 'position_loop'}
    for i = 1:numel(model.(kind{1}))
      m = model.(kind{1})(i);
      loop = ss(m.A, m.B, m.C, m.D, m.sample_time, 'stname', m.state_names, 'inname', m.input_names);
      % margin finds roots of polynomials, which fails near z = 1. The bilinear transform keeps the Nyquist curve.
      curve = minreal(tf(d2c(set(loop, 'tsam', 2), 'tustin')), 1e-9);
      % margin looks only for more gain and more lag. The reciprocal gives the margins for less gain and more lead.
      [gain, phase] = margin(curve);
      [less, lead] = margin(1 / curve);
      last = real(freqresp(loop, pi / m.sample_time));
      gains = [gain, less, 1 ./ -last(last < 0)];
      printf('%s %s %d: %.6f %.6f %.12f\n', file.name, kind{1}, i - 1, min([abs(20 * log10(gains)), 999]), ...
             min(phase, lead), max(abs(pole(feedback(loop)))));
    end
  end
end
