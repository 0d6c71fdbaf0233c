enum Suit {
	Hearts = 'h',
	Spades = 's'
}
;[Suit.Hearts].forEach((suit) => console.log(suit))
export const name = 'cards'
