function PQ = prediction_quality(y, e, held_out, ypred, sigma2, options)
%PREDICTION_QUALITY PQ, from 0 to 100, of a model with residual E on Y.

miss = abs(drop_rounding(held_out - ypred, y));
sigma = sqrt(sigma2);

if is_choice('ts_predict', options.criterion, 'lab', 'composite')
    if all(sigma == 0)
        sigma(:) = 1;
    end
    sigma_y = sqrt(spread(y) / numel(y));
    PQ = 100 / (1 + ratio(sum(sigma .* miss), sigma_y * sum(sigma)));
    return
end

% Inverse signal-to-noise ratios: over the fitted span, the predicted one, and both.
noise_N = sqrt(ratio(sum(e.^2), spread(y)));
noise_K = sqrt(ratio(sum(miss.^2), spread(held_out)));
noise_NK = sqrt(ratio(sum(e.^2) + sum(miss.^2), spread(y) + spread(held_out)));
if isinf(noise_K)
    noise_N = 1;  % not 0 * Inf
end

in = miss <= 3 * sigma;
x_in = sqrt(ratio(sum(sigma2(in) .* miss(in).^2), sum(sigma2(in)) * sum(miss(in).^2)));
x_out = sum(miss(~in) ./ (3 * sigma(~in)));

parts = 100 ./ (1 + [noise_N * noise_K; noise_NK; x_in + x_out]);
PQ = options.weights(:)' * parts / sum(options.weights);
end

function total = spread(y)
% Sum of squares about the mean, exactly 0 for a constant.
y = y - y(1);
total = sum((y - sum(y) / numel(y)).^2);
end

function value = ratio(top, bottom)
% No error is 0, even against nothing.
value = 0;
if top ~= 0
    value = top / bottom;
end
end
