// The networks that studies of optical networks share, with the lengths of the sources named. They are kept as text,
// which costs a run that doesn't use them no time.

export interface PublishedNetwork {
  readonly title: string;
  readonly source: string;
  /** Two-way links, each as `source target km`. */
  readonly links: string;
  /** Each as `node longitude latitude`. They only serve to draw. */
  readonly positions?: string;
}

/**
 * Only coronet's positions are its source's. The others are model-labelled: those of the cities that the nodes' names
 * or the links' lengths point to.
 */
export const PUBLISHED_NETWORKS: Readonly<Record<string, PublishedNetwork>> = {
  nsfnet: {
    title: "NSFNET, United States",
    source: "Optical RL-Gym (github.com/carlosnatalino/optical-rl-gym), nsfnet_chen",
    links: `
      1 2 1050, 1 3 1500, 1 8 2400, 2 3 600, 2 4 750, 3 6 1800, 4 5 600, 4 11 1950, 5 6 1200, 5 7 600, 6 10 1050,
      6 14 1800, 7 8 750, 7 10 1350, 8 9 750, 9 10 750, 9 12 300, 9 13 300, 11 12 600, 11 13 750, 12 14 300, 13 14 150`,
  },
  cost239: {
    title: "COST 239, Europe",
    source: "XLRON (github.com/micdoh/XLRON), cost239_ptrnet_real",
    links: `
      1 2 1310, 1 3 760, 1 4 390, 1 7 740, 2 3 550, 2 5 390, 2 8 450, 3 4 660, 3 5 210, 3 6 390, 4 7 340, 4 8 1090,
      4 10 660, 5 6 294, 5 8 220, 5 11 900, 6 7 350, 6 8 730, 6 9 350, 7 9 560, 7 10 320, 8 9 600, 8 11 820, 9 10 730,
      9 11 320, 10 11 820`,
    positions: `
      1 12.6 55.7, 2 -0.1 51.5, 3 4.9 52.4, 4 13.4 52.5, 5 4.4 50.8, 6 6.1 49.6, 7 14.4 50.1, 8 2.4 48.9, 9 8.5 47.4,
      10 16.4 48.2, 11 9.2 45.5`,
  },
  dt: {
    title: "Deutsche Telekom, Germany",
    source: "RSAinstances (github.com/exactasmache/RSAinstances), 14n-46m-Generic-Deutsche-Telekom-DT",
    links: `
      n0 n1 114.7, n0 n2 160.9, n0 n3 306.3, n1 n2 121.3, n1 n4 278.5, n2 n3 294.9, n2 n5 220.4, n2 n6 313.9,
      n2 n7 257.2, n3 n7 173.3, n4 n5 37.4, n4 n8 36.9, n5 n9 84.3, n6 n7 352.6, n6 n9 182, n6 n10 207.4,
      n6 n11 224.1, n7 n11 274.7, n8 n9 40.9, n10 n11 188.7, n10 n12 87.1, n11 n13 180.8, n12 n13 145.6`,
    positions: `
      n0 10.0 53.6, n1 8.8 53.1, n2 9.7 52.4, n3 13.4 52.5, n4 7.0 51.5, n5 7.5 51.5, n6 8.7 50.1, n7 12.4 51.3,
      n8 6.8 51.2, n9 7.0 50.9, n10 9.2 48.8, n11 11.1 49.5, n12 10.0 48.4, n13 11.6 48.1`,
  },
  euro28: {
    title: "Euro28, Europe",
    source: "RSAinstances (github.com/exactasmache/RSAinstances), 28n-82m-EURO28",
    links: `
      n0 n1 514, n0 n3 540, n0 n19 690, n1 n2 393, n1 n4 594, n1 n6 600, n1 n17 747, n2 n3 259, n2 n8 474, n3 n7 552,
      n3 n20 1067, n4 n5 507, n4 n18 796, n5 n6 218, n5 n9 327, n6 n8 271, n7 n8 592, n7 n11 381, n8 n10 456,
      n9 n10 522, n9 n12 720, n10 n11 757, n10 n14 534, n11 n15 420, n11 n24 775, n11 n25 540, n12 n13 783,
      n12 n21 1500, n13 n14 400, n13 n22 551, n14 n15 376, n15 n23 668, n16 n17 834, n16 n18 760, n19 n20 462,
      n21 n22 1209, n22 n23 474, n23 n24 819, n24 n26 1213, n25 n27 722, n26 n27 623`,
    positions: `
      n0 -0.1 51.5, n1 2.4 48.9, n2 4.4 50.8, n3 4.9 52.4, n4 4.8 45.8, n5 8.5 47.4, n6 7.8 48.6, n7 10.0 53.6,
      n8 8.7 50.1, n9 9.2 45.5, n10 11.6 48.1, n11 13.4 52.5, n12 12.5 41.9, n13 16.0 45.8, n14 16.4 48.2,
      n15 14.4 50.1, n16 -3.7 40.4, n17 -0.6 44.8, n18 2.2 41.4, n19 -6.3 53.3, n20 -4.3 55.9, n21 23.7 38.0,
      n22 20.5 44.8, n23 19.0 47.5, n24 21.0 52.2, n25 12.6 55.7, n26 18.1 59.3, n27 10.8 59.9`,
  },
  usnet: {
    title: "USNET, United States",
    source: "XLRON (github.com/micdoh/XLRON), usnet_ptrnet",
    links: `
      1 2 800, 1 6 1000, 2 3 1100, 2 6 950, 3 4 250, 3 5 1000, 3 7 1000, 4 5 800, 4 7 850, 5 8 1200, 6 7 1000,
      6 9 1200, 6 11 1900, 7 8 1150, 7 9 1000, 8 10 900, 9 10 1000, 9 11 1400, 9 12 1000, 10 13 950, 10 14 850,
      11 12 900, 11 15 1300, 11 19 2800, 12 13 1000, 12 16 1100, 13 14 650, 13 17 1100, 14 18 1200, 15 16 800,
      15 20 1300, 16 17 1000, 16 21 1000, 16 22 800, 17 18 800, 17 22 850, 17 23 1000, 18 24 900, 19 20 700,
      20 21 700, 21 22 300, 22 23 600, 23 24 900`,
  },
  jpn48: {
    title: "JPN48, Japan",
    source: "XLRON (github.com/micdoh/XLRON), jpn48",
    links: `
      Sapporo Aomori 476, Sapporo Morioka 409, Aomori Morioka 178, Aomori Akita 181, Morioka Sendai 183,
      Morioka Akita 127, Sendai Yamagata 61, Sendai Fukushima 79, Sendai Mito 245, Akita Yamagata 211,
      Akita Niigata 273, Yamagata Niigata 187, Fukushima Utsunomiya 163, Fukushima Niigata 180, Mito Utsunomiya 95,
      Mito Omiya 117, Mito Chiba 127, Utsunomiya Maebashi 106, Utsunomiya Omiya 79, Maebashi Omiya 74,
      Maebashi Hachioji 96, Maebashi Niigata 228, Maebashi Nagano 117, Omiya Chiba 66, Omiya Tokyo 30, Chiba Tokyo 39,
      Tokyo Hachioji 47, Tokyo Yokohama 28, Hachioji Yokohama 36, Hachioji Kofu 86, Yokohama Shizuoka 151,
      Niigata Toyama 254, Niigata Nagano 211, Toyama Kanazawa 59, Toyama Nagano 192, Kanazawa Fukui 76,
      Fukui Kyoto 148, Kofu Nagano 164, Kofu Shizuoka 122, Kofu Nagoya 262, Nagano Nagoya 250, Gifu Nagoya 30,
      Gifu Otsu 107, Shizuoka Nagoya 185, Nagoya Tsu 66, Tsu Otsu 84, Tsu Nara 89, Tsu Wakayama 365, Otsu Kyoto 10,
      Kyoto Osaka 39, Kyoto Kobe 77, Kyoto Nara 41, Kyoto Tottori 253, Osaka Kobe 36, Osaka Nara 52,
      Osaka Wakayama 76, Kobe Okayama 143, Wakayama Tokushima 65, Tottori Matsue 121, Tottori Okayama 141,
      Matsue Yamaguchi 256, Okayama Hiroshima 161, Okayama Takamatsu 71, Hiroshima Yamaguchi 132,
      Hiroshima Matsuyama 66, Yamaguchi Hakata 147, Tokushima Takamatsu 74, Tokushima Kochi 156,
      Takamatsu Matsuyama 194, Takamatsu Kochi 159, Matsuyama Kochi 251, Matsuyama Oita 166, Hakata Saga 53,
      Hakata Kumamoto 118, Hakata Oita 198, Saga Nagasaki 100, Nagasaki Naha 758, Kumamoto Oita 148,
      Kumamoto Kagoshima 170, Oita Miyazaki 207, Miyazaki Kagoshima 125, Kagoshima Naha 673`,
    positions: `
      Sapporo 141.35 43.07, Aomori 140.73 40.83, Morioka 141.14 39.70, Sendai 140.88 38.26, Akita 140.13 39.72,
      Yamagata 140.33 38.25, Fukushima 140.46 37.75, Mito 140.48 36.37, Utsunomiya 139.90 36.56,
      Maebashi 139.07 36.38, Omiya 139.62 35.91, Chiba 140.11 35.61, Tokyo 139.77 35.68, Hachioji 139.34 35.66,
      Yokohama 139.62 35.47, Niigata 139.06 37.91, Toyama 137.21 36.70, Kanazawa 136.65 36.58, Fukui 136.22 36.06,
      Kofu 138.57 35.67, Nagano 138.19 36.64, Gifu 136.76 35.41, Shizuoka 138.39 34.97, Nagoya 136.88 35.17,
      Tsu 136.51 34.73, Otsu 135.86 35.00, Kyoto 135.76 34.99, Osaka 135.50 34.70, Kobe 135.18 34.68,
      Nara 135.82 34.68, Wakayama 135.19 34.23, Tottori 134.23 35.49, Matsue 133.06 35.46, Okayama 133.92 34.67,
      Hiroshima 132.48 34.40, Yamaguchi 131.48 34.17, Tokushima 134.55 34.07, Takamatsu 134.05 34.35,
      Matsuyama 132.75 33.84, Kochi 133.54 33.57, Hakata 130.42 33.59, Saga 130.30 33.26, Nagasaki 129.87 32.75,
      Kumamoto 130.69 32.79, Oita 131.61 33.23, Miyazaki 131.43 31.92, Kagoshima 130.54 31.58, Naha 127.68 26.21`,
  },
  coronet: {
    title: "CORONET CONUS, United States",
    source: "DARPA's CORONET program, as in Net2Plan (github.com/girtel/Net2Plan), coronetUS_N75_E198, to 10 m",
    links: `
      Abilene Dallas 336.95, Abilene El_Paso 761.21, Albany Boston 277.06, Albany Syracuse 234.22,
      Albuquerque Dallas 1133.44, Albuquerque Denver 647.74, Albuquerque El_Paso 436.95, Albuquerque Las_Vegas 943.54,
      Atlanta Birmingham 266.23, Atlanta Charlotte 439.24, Atlanta Jacksonville 554.11, Austin Houston 282.05,
      Austin San_Antonio 143.55, Baltimore Philadelphia 179.19, Baltimore Pittsburgh 384.82,
      Baltimore Washington_DC 67.18, Baton_Rouge Houston 500.15, Baton_Rouge New_Orleans 147.35,
      Billings Bismarck 729.02, Billings Denver 880.04, Billings Spokane 848.86, Birmingham Nashville 352.38,
      Birmingham New_Orleans 582.46, Bismarck Minneapolis 738.94, Boston Providence 79.92, Buffalo Cleveland 336.43,
      Buffalo Rochester 126.63, Charleston Jacksonville 379.31, Charleston Raleigh 430.18,
      Charlotte Greensboro 159.88, Chicago Detroit 459.15, Chicago Milwaukee 165.33, Chicago Springfield 357.57,
      Cincinnati Columbus 193.22, Cincinnati Louisville 177.49, Cincinnati Washington_DC 777.05,
      Cleveland Columbus 238.96, Cleveland Toledo 191.24, Columbus Pittsburgh 294.71, Dallas Houston 432.73,
      Dallas Little_Rock 553.96, Dallas Oklahoma_City 366.94, Denver Omaha 920.34, Denver Salt_Lake_City 731.27,
      Detroit Toledo 107.24, El_Paso San_Antonio 964.45, El_Paso Tucson 505.75, Fresno Las_Vegas 496.2,
      Fresno Los_Angeles 386.67, Fresno Oakland 289.94, Greensboro Louisville 690.41, Greensboro Raleigh 131.1,
      Greensboro Richmond 317.9, Hartford Long_Island 186.27, Hartford Providence 125.56, Jacksonville Orlando 246.58,
      Kansas_City Omaha 314.03, Kansas_City St_Louis 470.87, Kansas_City Tulsa 418.44, Las_Vegas Phoenix 495.9,
      Las_Vegas Salt_Lake_City 700.01, Little_Rock Memphis 261.34, Long_Island New_York 29.36,
      Los_Angeles San_Diego 223.84, Los_Angeles Santa_Barbara 150.68, Louisville Nashville 295.12,
      Louisville St_Louis 473.8, Memphis Nashville 377.84, Miami Tampa 397.11, Miami West_Palm_Beach 129.83,
      Milwaukee Minneapolis 568.33, Minneapolis Omaha 561.33, New_Orleans Tallahassee 653.36, New_York Newark 24.21,
      New_York Scranton 199.58, New_York Wilmington 204.15, Newark Philadelphia 136.06, Norfolk Raleigh 298.66,
      Norfolk Wilmington 383.67, Oakland Sacramento 132.65, Oakland Salt_Lake_City 1135.72,
      Oakland San_Francisco 25.72, Oklahoma_City Tulsa 193.36, Orlando West_Palm_Beach 275.79,
      Philadelphia Scranton 193.41, Phoenix San_Diego 574.68, Phoenix Tucson 222.46, Pittsburgh Scranton 473.57,
      Portland Sacramento 937.74, Portland Salt_Lake_City 1221.19, Portland Seattle 279.08,
      Richmond Washington_DC 190.14, Rochester Syracuse 145.27, San_Francisco San_Jose 77.16,
      San_Jose Santa_Barbara 446.99, Scranton Syracuse 223.78, Seattle Spokane 444.21, Springfield St_Louis 144.06,
      Tallahassee Tampa 394.09`,
    positions: `
      Abilene -99.74 32.45, Albany -73.8 42.67, Albuquerque -106.62 35.12, Atlanta -84.42 33.76, Austin -97.75 30.31,
      Baltimore -76.61 39.3, Baton_Rouge -91.13 30.45, Billings -108.54 45.79, Birmingham -86.8 33.53,
      Bismarck -100.77 46.81, Boston -71.02 42.34, Buffalo -78.86 42.89, Charleston -79.99 32.79,
      Charlotte -80.83 35.2, Chicago -87.68 41.84, Cincinnati -84.51 39.14, Cleveland -81.68 41.48,
      Columbus -82.99 39.99, Dallas -96.77 32.79, Denver -104.87 39.77, Detroit -83.1 42.38, El_Paso -106.44 31.85,
      Fresno -119.79 36.78, Greensboro -79.83 36.08, Hartford -72.68 41.77, Houston -95.39 29.77,
      Jacksonville -81.66 30.33, Kansas_City -94.73 39.12, Las_Vegas -115.22 36.21, Little_Rock -92.35 34.72,
      Long_Island -73.67 40.59, Los_Angeles -118.41 34.11, Louisville -85.74 38.22, Memphis -90.01 35.11,
      Miami -80.21 25.78, Milwaukee -87.97 43.06, Minneapolis -93.27 44.96, Nashville -86.78 36.17,
      New_Orleans -89.93 30.07, New_York -73.94 40.67, Newark -74.17 40.72, Norfolk -76.24 36.92,
      Oakland -122.22 37.77, Oklahoma_City -97.51 35.47, Omaha -96.01 41.26, Orlando -81.37 28.5,
      Philadelphia -75.13 40.01, Phoenix -112.07 33.54, Pittsburgh -80.13 40.3, Portland -122.66 45.54,
      Providence -71.42 41.82, Raleigh -78.66 35.82, Richmond -77.47 37.53, Rochester -77.62 43.17,
      Sacramento -121.47 38.57, Salt_Lake_City -111.93 40.78, San_Antonio -98.51 29.46, San_Diego -117.14 32.81,
      San_Francisco -122.42 37.66, San_Jose -121.85 37.3, Santa_Barbara -119.72 34.43, Scranton -75.67 41.4,
      Seattle -122.35 47.62, Spokane -117.41 47.67, Springfield -89.4 39.5, St_Louis -90.24 38.64,
      Syracuse -76.14 43.04, Tallahassee -84.28 30.46, Tampa -82.48 27.96, Toledo -83.58 41.66, Tucson -110.89 32.2,
      Tulsa -95.92 36.13, Washington_DC -77.02 38.91, West_Palm_Beach -80.13 26.75, Wilmington -75.53 39.74`,
  },
};
