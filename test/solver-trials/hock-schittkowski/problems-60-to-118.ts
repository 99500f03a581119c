import { sumOf, type Problem } from './problem';

const inf = Infinity;
const filled = (count: number, value: number) => Array<number>(count).fill(value);
const between = (lower: number, formula: string, upper: number) => [`${formula} >= ${lower}`, `${formula} <= ${upper}`];

const powerFlow = (id: number, limit: number, optimum: number): Problem => ({
  id,
  optimum,
  start: [0, 0, 0, 0],
  lower: [0, 0, -limit, -limit],
  upper: [1200, 1200, limit, limit],
  objective: '3*x1 + 1e-6*x1^3 + 2*x2 + 2e-6/3*x2^3',
  constraints: [
    ...between(-limit, 'x4 - x3', limit),
    '1000*sin(-x3 - 0.25) + 1000*sin(-x4 - 0.25) + 894.8 == x1',
    '1000*sin(x3 - 0.25) + 1000*sin(x3 - x4 - 0.25) + 894.8 == x2',
    '1000*sin(x4 - 0.25) + 1000*sin(x4 - x3 - 0.25) + 1294.8 == 0',
  ],
});

const powell = ['x1^2 + x2^2 + x3^2 + x4^2 + x5^2 == 10', 'x2*x3 == 5*x4*x5', 'x1^3 + x2^3 + 1 == 0'];
const powellReach = [2.3, 2.3, 3.2, 3.2, 3.2];
const powellBox = { start: [-2, 2, 2, -1, -1], lower: powellReach.map((reach) => -reach), upper: powellReach };

const bilinear = (id: number, demands: number[], optimum: number): Problem => ({
  id,
  optimum,
  start: filled(6, 0),
  lower: 0,
  upper: [0.31, 0.046, 0.068, 0.042, 0.028, 0.0134],
  objective: '4.3*x1 + 31.8*x2 + 63.3*x3 + 15.8*x4 + 68.5*x5 + 4.7*x6',
  constraints: [
    `17.1*x1 + 38.2*x2 + 204.2*x3 + 212.3*x4 + 623.4*x5 + 1495.5*x6
      - 169*x1*x3 - 3580*x3*x5 - 3810*x4*x5 - 18500*x4*x6 - 24300*x5*x6`,
    `17.9*x1 + 36.8*x2 + 113.9*x3 + 169.7*x4 + 337.8*x5 + 1385.2*x6
      - 139*x1*x3 - 2450*x4*x5 - 16600*x4*x6 - 17200*x5*x6`,
    '-273*x2 - 70*x4 - 819*x5 + 26000*x4*x5',
    '159.9*x1 - 311*x2 + 587*x4 + 391*x5 + 2198*x6 - 14000*x1*x6',
  ].map((supply, i) => `${supply} >= ${demands[i]}`),
});

const signomial = (id: number, power: number, optimum: number): Problem => {
  const objective = `10*x1/x2*x4^2/x6^3*x7^(${power}) + 15/x1/x2^2*x3*x4/x5/x7^0.5
    + 20/x1^2*x2/x4/x5^2*x6 + 25*x1^2*x2^2/x3*x5^0.5/x6^2*x7`;
  return {
    id,
    optimum,
    objective,
    start: filled(7, 6),
    lower: [...filled(6, 0.1), 0.01],
    upper: 10,
    constraints: [
      '0.5*x1^0.5/x3/x6^2*x7 + 0.7*x1^3*x2/x3^2*x6*x7^0.5 + 0.2/x2*x3/x4^0.5*x6^(2/3)*x7^0.25 <= 1',
      '1.3/x1^0.5*x2/x3/x5*x6 + 0.8*x3/x4/x5*x6^2 + 3.1/x1*x2^0.5/x4^2/x5*x6^(1/3) <= 1',
      '2*x1/x3^1.5*x5/x6*x7^(1/3) + 0.1*x2/x3^0.5*x5/x6/x7^0.5 + x2/x1*x3^0.5*x5 + 0.65/x2^2*x3*x5/x6*x7 <= 1',
      `0.2/x1^2*x2/x4*x5^0.5*x7^(1/3) + 0.3*x1^0.5*x2^2*x3*x4^(1/3)*x7^0.25/x5^(2/3)
        + 0.4/x1^3/x2^2*x3*x5*x7^0.75 + 0.5/x3^2*x4*x7^0.5 <= 1`,
      ...between(100, objective, 3000),
    ],
  };
};

const reactorCost = '0.4*(x1/x7)^0.67 + 0.4*(x2/x8)^0.67 + 10 - x1 - x2';

const freeEnergies = [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179];
const equilibrium = (amount: (i: number) => string) => ({
  objective: sumOf(10, (i) => `${amount(i)}*(${freeEnergies[i - 1]} + log(${amount(i)}) - log(${sumOf(10, amount)}))`),
  constraints: ['x1 + 2*x2 + 2*x3 + x6 + x10 == 2', 'x4 + 2*x5 + x6 + x7 == 1', 'x3 + x7 + x8 + 2*x9 + x10 == 1'].map(
    (balance) => balance.replace(/x(\d+)/g, (_, i) => amount(Number(i))),
  ),
});

const perPeriod = (row: (first: number, period: number) => string[]) =>
  [0, 1, 2, 3, 4].flatMap((period) => row(3 * period + 1, period));

export const problems: Problem[] = [
  {
    id: 60,
    start: [2, 2, 2],
    lower: -10,
    upper: 10,
    objective: '(x1 - 1)^2 + (x1 - x2)^2 + (x2 - x3)^4',
    optimum: 0.03256820025,
    constraints: ['x1*(1 + x2^2) + x3^4 == 4 + 3*sqrt(2)'],
  },
  // The constraints' gradients are dependent at the start.
  {
    id: 61,
    start: [0, 0, 0],
    objective: '4*x1^2 + 2*x2^2 + 2*x3^2 - 33*x1 + 16*x2 - 24*x3',
    optimum: -143.6461422,
    constraints: ['3*x1 - 2*x2^2 == 7', '4*x1 - x3^2 == 11'],
  },
  {
    id: 62,
    start: [0.7, 0.2, 0.1],
    lower: 0,
    upper: 1,
    constraints: ['x1 + x2 + x3 == 1'],
    optimum: -26272.51448,
    objective: `-32.174*(255*log((x1 + x2 + x3 + 0.03)/(0.09*x1 + x2 + x3 + 0.03))
      + 280*log((x2 + x3 + 0.03)/(0.07*x2 + x3 + 0.03)) + 290*log((x3 + 0.03)/(0.13*x3 + 0.03)))`,
  },
  {
    id: 63,
    start: [2, 2, 2],
    lower: 0,
    objective: '1000 - x1^2 - 2*x2^2 - x3^2 - x1*x2 - x1*x3',
    optimum: 961.7151721,
    constraints: ['8*x1 + 14*x2 + 7*x3 == 56', 'x1^2 + x2^2 + x3^2 == 25'],
  },
  {
    id: 64,
    start: [1, 1, 1],
    lower: 1e-5,
    objective: '5*x1 + 50000/x1 + 20*x2 + 72000/x2 + 10*x3 + 144000/x3',
    optimum: 6299.842428,
    constraints: ['4/x1 + 32/x2 + 120/x3 <= 1'],
  },
  {
    id: 65,
    start: [-5, 5, 0],
    lower: [-4.5, -4.5, -5],
    upper: [4.5, 4.5, 5],
    optimum: 0.9535288567,
    objective: '(x1 - x2)^2 + (x1 + x2 - 10)^2/9 + (x3 - 5)^2',
    constraints: ['x1^2 + x2^2 + x3^2 <= 48'],
  },
  {
    id: 66,
    start: [0, 1.05, 2.9],
    lower: 0,
    upper: [100, 100, 10],
    objective: '0.2*x3 - 0.8*x1',
    optimum: 0.5181632741,
    constraints: ['x2 >= exp(x1)', 'x3 >= exp(x2)'],
  },
  {
    id: 71,
    start: [1, 5, 5, 1],
    lower: 1,
    upper: 5,
    objective: 'x1*x4*(x1 + x2 + x3) + x3',
    optimum: 17.0140173,
    constraints: ['x1*x2*x3*x4 >= 25', 'x1^2 + x2^2 + x3^2 + x4^2 == 40'],
  },
  {
    id: 72,
    start: [1, 1, 1, 1],
    lower: 0.001,
    upper: [4e5, 3e5, 2e5, 1e5],
    objective: '1 + x1 + x2 + x3 + x4',
    optimum: 727.67937,
    constraints: ['4/x1 + 2.25/x2 + 1/x3 + 0.25/x4 <= 0.0401', '0.16/x1 + 0.36/x2 + 0.64/x3 + 0.64/x4 <= 0.010085'],
  },
  {
    id: 73,
    start: [1, 1, 1, 1],
    lower: 0,
    objective: '24.55*x1 + 26.75*x2 + 39*x3 + 40.5*x4',
    optimum: 29.894378,
    constraints: [
      '2.3*x1 + 5.6*x2 + 11.1*x3 + 1.3*x4 >= 5',
      '12*x1 + 11.9*x2 + 41.8*x3 + 52.1*x4 - 1.645*sqrt(0.28*x1^2 + 0.19*x2^2 + 20.5*x3^2 + 0.62*x4^2) >= 21',
      'x1 + x2 + x3 + x4 == 1',
    ],
  },
  powerFlow(74, 0.55, 5126.4981),
  powerFlow(75, 0.48, 5174.4129),
  {
    id: 76,
    start: filled(4, 0.5),
    lower: 0,
    optimum: -4.681818181,
    objective: 'x1^2 + 0.5*x2^2 + x3^2 + 0.5*x4^2 - x1*x3 + x3*x4 - x1 - 3*x2 + x3 - x4',
    constraints: ['x1 + 2*x2 + x3 + x4 <= 5', '3*x1 + x2 + 2*x3 - x4 <= 4', 'x2 + 4*x3 >= 1.5'],
  },
  {
    id: 77,
    start: filled(5, 2),
    objective: '(x1 - 1)^2 + (x1 - x2)^2 + (x3 - 1)^2 + (x4 - 1)^4 + (x5 - 1)^6',
    optimum: 0.24150513,
    constraints: ['x1^2*x4 + sin(x4 - x5) == 2*sqrt(2)', 'x2 + x3^4*x4^2 == 8 + sqrt(2)'],
  },
  { id: 78, start: [-2, 1.5, 2, -1, -1], objective: 'x1*x2*x3*x4*x5', constraints: powell, optimum: -2.91970041 },
  {
    id: 79,
    start: filled(5, 2),
    objective: '(x1 - 1)^2 + (x1 - x2)^2 + (x2 - x3)^2 + (x3 - x4)^4 + (x4 - x5)^4',
    optimum: 0.0787768209,
    constraints: ['x1 + x2^2 + x3^3 == 2 + 3*sqrt(2)', 'x2 - x3^2 + x4 == 2*sqrt(2) - 2', 'x1*x5 == 2'],
  },
  { id: 80, ...powellBox, objective: 'exp(x1*x2*x3*x4*x5)', constraints: powell, optimum: 0.0539498478 },
  {
    id: 81,
    ...powellBox,
    objective: 'exp(x1*x2*x3*x4*x5) - 0.5*(x1^3 + x2^3 + 1)^2',
    constraints: powell,
    optimum: 0.0539498478,
  },
  {
    id: 83,
    start: [78, 33, 27, 27, 27],
    lower: [78, 33, 27, 27, 27],
    upper: [102, 45, 45, 45, 45],
    optimum: -30665.53867,
    objective: '5.3578547*x3^2 + 0.8356891*x1*x5 + 37.293239*x1 - 40792.141',
    constraints: [
      ...between(0, '85.334407 + 0.0056858*x2*x5 + 0.0006262*x1*x4 - 0.0022053*x3*x5', 92),
      ...between(90, '80.51249 + 0.0071317*x2*x5 + 0.0029955*x1*x2 + 0.0021813*x3^2', 110),
      ...between(20, '9.300961 + 0.0047026*x3*x5 + 0.0012547*x1*x3 + 0.0019085*x3*x4', 25),
    ],
  },
  {
    id: 84,
    start: [2.52, 2, 37.5, 9.25, 6.8],
    lower: [0, 1.2, 20, 9, 6.5],
    upper: [1000, 2.4, 60, 9.3, 7],
    optimum: -5280335.133,
    objective: '24345 - x1*(-8720288.849 + 150512.5253*x2 - 156.6950325*x3 + 476470.3222*x4 + 729482.8271*x5)',
    constraints: [
      ...between(0, 'x1*(-145421.402 + 2931.1506*x2 - 40.427932*x3 + 5106.192*x4 + 15711.36*x5)', 294000),
      ...between(0, 'x1*(-155011.1084 + 4360.53352*x2 + 12.9492344*x3 + 10236.884*x4 + 13176.786*x5)', 294000),
      ...between(0, 'x1*(-326669.5104 + 7390.68412*x2 - 27.8986976*x3 + 16643.076*x4 + 30988.146*x5)', 277200),
    ],
  },
  {
    id: 93,
    start: [5.54, 4.4, 12.02, 11.82, 0.702, 0.852],
    lower: 0,
    optimum: 135.075961,
    objective: 'x1*x4*(x1 + x2 + x3)*(0.0204 + 0.0607*x5^2) + x2*x3*(x1 + 1.57*x2 + x4)*(0.0187 + 0.0437*x6^2)',
    constraints: [
      '0.001*x1*x2*x3*x4*x5*x6 >= 2.07',
      '0.00062*x1*x4*x5^2*(x1 + x2 + x3) + 0.00058*x2*x3*x6^2*(x1 + 1.57*x2 + x4) <= 1',
    ],
  },
  bilinear(95, [4.97, -1.88, -29.08, -78.02], 0.015619514),
  bilinear(96, [4.97, -1.88, -69.08, -118.02], 0.015619514),
  bilinear(97, [32.97, 25.12, -29.08, -78.02], 3.1358091),
  bilinear(98, [32.97, 25.12, -124.08, -173.02], 3.1358091),
  {
    id: 100,
    start: [1, 2, 0, 4, 0, 1, 1],
    optimum: 680.6300573,
    objective: '(x1 - 10)^2 + 5*(x2 - 12)^2 + x3^4 + 3*(x4 - 11)^2 + 10*x5^6 + 7*x6^2 + x7^4 - 4*x6*x7 - 10*x6 - 8*x7',
    constraints: [
      '2*x1^2 + 3*x2^4 + x3 + 4*x4^2 + 5*x5 <= 127',
      '7*x1 + 3*x2 + 10*x3^2 + x4 - x5 <= 282',
      '23*x1 + x2^2 + 6*x6^2 - 8*x7 <= 196',
      '4*x1^2 + x2^2 - 3*x1*x2 + 2*x3^2 + 5*x6 - 11*x7 <= 0',
    ],
  },
  signomial(101, -0.25, 1809.76476),
  signomial(102, 0.125, 911.880571),
  signomial(103, 0.5, 543.667958),
  {
    id: 104,
    start: [6, 3, 0.4, 0.2, 6, 6, 1, 0.5],
    lower: 0.1,
    upper: 10,
    objective: reactorCost,
    optimum: 3.9511634396,
    constraints: [
      '0.0588*x5*x7 + 0.1*x1 <= 1',
      '0.0588*x6*x8 + 0.1*x1 + 0.1*x2 <= 1',
      '4*x3/x5 + 2/(x3^0.71*x5) + 0.0588*x7/x3^1.3 <= 1',
      '4*x4/x6 + 2/(x4^0.71*x6) + 0.0588*x8/x4^1.3 <= 1',
      ...between(1, reactorCost, 4.2),
    ],
  },
  // The constraints' sizes range from 1 to 1e6.
  {
    id: 106,
    start: [5000, 5000, 5000, 200, 350, 150, 225, 425],
    lower: [100, 1000, 1000, ...filled(5, 10)],
    upper: [...filled(3, 10000), ...filled(5, 1000)],
    objective: 'x1 + x2 + x3',
    optimum: 7049.330923,
    better: 7049.24802,
    constraints: [
      '0.0025*(x4 + x6) <= 1',
      '0.0025*(x5 + x7 - x4) <= 1',
      '0.01*(x8 - x5) <= 1',
      'x1*x6 - 833.33252*x4 - 100*x1 + 83333.333 >= 0',
      'x2*x7 - 1250*x5 - x2*x4 + 1250*x4 >= 0',
      'x3*x8 - 1250000 - x3*x5 + 2500*x5 >= 0',
    ],
  },
  // The largest hexagon of diameter 1: its minimisers are not isolated.
  {
    id: 108,
    start: filled(9, 1),
    lower: [...filled(8, -inf), 0],
    optimum: -0.8660254038,
    objective: '-0.5*(x1*x4 - x2*x3 + x3*x9 - x5*x9 + x5*x8 - x6*x7)',
    constraints: [
      'x3^2 + x4^2 <= 1',
      'x9^2 <= 1',
      'x5^2 + x6^2 <= 1',
      'x1^2 + (x2 - x9)^2 <= 1',
      '(x1 - x5)^2 + (x2 - x6)^2 <= 1',
      '(x1 - x7)^2 + (x2 - x8)^2 <= 1',
      '(x3 - x5)^2 + (x4 - x6)^2 <= 1',
      '(x3 - x7)^2 + (x4 - x8)^2 <= 1',
      'x7^2 + (x8 - x9)^2 <= 1',
      'x1*x4 >= x2*x3',
      'x3*x9 >= 0',
      'x5*x9 <= 0',
      'x5*x8 >= x6*x7',
    ],
  },
  {
    id: 110,
    start: filled(10, 9),
    lower: 2.001,
    upper: 9.999,
    optimum: -45.77846971,
    objective: `${sumOf(10, (i) => `log(x${i} - 2)^2 + log(10 - x${i})^2`)} - (x1*x2*x3*x4*x5*x6*x7*x8*x9*x10)^0.2`,
  },
  {
    id: 111,
    start: filled(10, -2.3),
    lower: -100,
    upper: 100,
    ...equilibrium((i) => `exp(x${i})`),
    optimum: -47.76109026,
  },
  {
    id: 112,
    start: filled(10, 0.1),
    lower: 1e-6,
    ...equilibrium((i) => `x${i}`),
    optimum: -47.707579,
    better: -47.76109086,
  },
  {
    id: 113,
    start: [2, 3, 5, 5, 1, 2, 7, 3, 6, 10],
    optimum: 24.3062091,
    objective: `x1^2 + x2^2 + x1*x2 - 14*x1 - 16*x2 + (x3 - 10)^2 + 4*(x4 - 5)^2 + (x5 - 3)^2 + 2*(x6 - 1)^2
      + 5*x7^2 + 7*(x8 - 11)^2 + 2*(x9 - 10)^2 + (x10 - 7)^2 + 45`,
    constraints: [
      '4*x1 + 5*x2 - 3*x7 + 9*x8 <= 105',
      '10*x1 - 8*x2 - 17*x7 + 2*x8 <= 0',
      '-8*x1 + 2*x2 + 5*x9 - 2*x10 <= 12',
      '3*(x1 - 2)^2 + 4*(x2 - 3)^2 + 2*x3^2 - 7*x4 <= 120',
      '5*x1^2 + 8*x2 + (x3 - 6)^2 - 2*x4 <= 40',
      '0.5*(x1 - 8)^2 + 2*(x2 - 4)^2 + 3*x5^2 - x6 <= 30',
      'x1^2 + 2*(x2 - 2)^2 - 2*x1*x2 + 14*x5 - 6*x6 <= 0',
      '-3*x1 + 6*x2 + 12*(x9 - 8)^2 - 7*x10 <= 0',
    ],
  },
  {
    id: 114,
    start: [1745, 12000, 110, 3048, 1974, 89.2, 92.8, 8, 3.6, 145],
    optimum: -1768.80696,
    lower: [...filled(5, 1e-5), 85, 90, 3, 1.2, 145],
    upper: [2000, 16000, 120, 5000, 2000, 93, 95, 12, 4, 162],
    objective: '5.04*x1 + 0.035*x2 + 10*x3 + 3.36*x5 - 0.063*x4*x7',
    constraints: [
      ...[
        ['35.82 - 0.222*x10', 'x9', 0.9],
        ['3*x7 - 133', 'x10', 0.99],
        ['1.12*x1 + 0.13167*x1*x8 - 0.00667*x1*x8^2', 'x4', 0.99],
        ['57.425 + 1.098*x8 - 0.038*x8^2 + 0.325*x6', 'x7', 0.99],
      ].flatMap(([fit, name, margin]) => [`${fit} >= ${margin}*${name}`, `${fit} <= ${name}/${margin}`]),
      '1.22*x4 == x1 + x5',
      '98000*x3/(x4*x9 + 1000*x3) == x6',
      '(x2 + x5)/x1 == x8',
    ],
  },
  {
    id: 116,
    start: [0.5, 0.8, 0.9, 0.1, 0.14, 0.5, 489, 80, 650, 450, 150, 150, 150],
    optimum: 97.588409,
    better: 97.58750956,
    lower: [0.1, 0.1, 0.1, 1e-4, 0.1, 0.1, 0.1, 0.1, 500, 0.1, 1, 1e-4, 1e-4],
    upper: [1, 1, 1, 0.1, 0.9, 0.9, 1000, 1000, 1000, 500, 150, 150, 150],
    objective: 'x11 + x12 + x13',
    constraints: [
      'x3 >= x2',
      'x2 >= x1',
      '0.002*(x7 - x8) <= 1',
      ...between(50, 'x11 + x12 + x13', 250),
      'x13 - 1.262626*x10 + 1.231059*x3*x10 >= 0',
      'x12 - 1.262626*x9 + 1.231059*x2*x9 >= 0',
      'x11 - 1.262626*x8 + 1.231059*x1*x8 >= 0',
      ...[1, 2, 3].map((i) => `x${i + 3} - 0.03475*x${i} - 0.975*x${i}*x${i + 3} + 0.00975*x${i}^2 >= 0`),
      'x5*x7 - x1*x8 - x4*x7 + x4*x8 >= 0',
      '0.002*(x2*x9 + x5*x8 - x1*x8 - x6*x9) + x5 + x6 <= 1',
      'x2*x9 - x3*x10 - x6*x9 - 500*x2 + 500*x6 + x2*x10 >= 0',
      'x2 - 0.002*(x2*x10 - x3*x10) >= 0.9',
    ],
  },
  {
    id: 118,
    start: [20, 55, 15, 20, 60, 20, 20, 60, 20, 20, 60, 20, 20, 60, 20],
    optimum: 664.82045,
    lower: [8, 43, 3, ...filled(12, 0)],
    upper: [21, 57, 16, 90, 120, 60, 90, 120, 60, 90, 120, 60, 90, 120, 60],
    objective: perPeriod((i) => [
      `2.3*x${i} + 1e-4*x${i}^2 + 1.7*x${i + 1} + 1e-4*x${i + 1}^2
      + 2.2*x${i + 2} + 1.5e-4*x${i + 2}^2`,
    ]).join(' + '),
    constraints: perPeriod((i, period) => [
      `x${i} + x${i + 1} + x${i + 2} >= ${[60, 50, 70, 85, 100][period]}`,
      ...(period ? [6, 7, 6] : []).flatMap((rise, k) => between(-7, `x${i + k} - x${i + k - 3}`, rise)),
    ]),
  },
];
