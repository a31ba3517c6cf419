#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-or-later
# A pocket calculator. Numbers are kept in millionths, with up to nine digits
# before the point. Only the digits that press() accepts ever reach $(( )).

ONE=1000000
LIMIT=1000000000

reset() {
	entry='' value=0 left=0 operator='' waiting='' sum='' fault=''
}

# Sets $text to the number $1.
format() {
	size=${1#-}
	fraction=$((ONE + size % ONE))
	text=${1%"$size"}$((size / ONE)).${fraction#1}
	while [ "$text" != "${text%0}" ]; do text=${text%0}; done
	text=${text%.}
}

# Makes $1 the entry, if it has no more digits than a number may.
enter() {
	digits=${1#-}
	whole=${digits%.*}
	decimals=${digits#"$whole"}
	[ ${#whole} -le 9 ] && [ ${#decimals} -le 7 ] || return 0
	# The leading 1 keeps the shell from reading octal.
	decimals=1${decimals#.}
	while [ ${#decimals} -lt 7 ]; do decimals=${decimals}0; done
	entry=$1 waiting=''
	value=$((whole * ONE + decimals - ONE))
	[ "$1" = "$digits" ] || value=$((-value))
	[ "$operator" ] || sum=''
}

# Both work on $a and $b, which are not negative, and stay within 64 bits.
multiply() {
	high=$((a / ONE)) low=$((a % ONE))
	[ $((high * (b / ONE))) -lt $LIMIT ] || return
	value=$((sign * (high * b + low * (b / ONE) + (low * (b % ONE) + ONE / 2) / ONE)))
}

divide() {
	[ $((a / b)) -lt $LIMIT ] || return
	value=$((a / b))
	for _ in 1 2 3 4 5 6; do
		a=$((a % b * 10))
		value=$((value * 10 + a / b))
	done
	value=$((sign * (value + (a % b * 2 >= b))))
}

calculate() {
	a=${left#-} b=${value#-} sign=$(((left < 0) == (value < 0) ? 1 : -1))
	case $operator$b in
	+*) value=$((left + value)) ;;
	−*) value=$((left - value)) ;;
	×*) multiply ;;
	÷0) fault='Cannot divide by 0' ;;
	÷*) divide ;;
	esac && [ "${value#-}" -lt $((LIMIT * ONE)) ] || fault='Too large'
	entry=''
}

press() {
	[ "$fault" ] && reset
	case $1 in
	[0-9])
		case $entry in
		0 | -0) enter "${entry%0}$1" ;;
		*) enter "$entry$1" ;;
		esac ;;
	.) [ "$entry" = "${entry%.*}" ] && enter "${entry:-0}." ;;
	backspace)
		case $entry in
		? | -?) enter 0 ;;
		?*) enter "${entry%?}" ;;
		esac ;;
	±)
		case $entry in
		-*) enter "${entry#-}" ;;
		?*) enter "-$entry" ;;
		*) if [ "$waiting" ]; then enter -0; else value=$((-value)); fi ;;
		esac ;;
	%) value=$((value / 100)) entry='' waiting='' ;;
	+ | − | × | ÷)
		[ "$waiting" ] || calculate
		format "$value"
		left=$value operator=$1 waiting=yes sum="$text $1" ;;
	=)
		format "$value"
		[ "$operator" ] && sum="$sum $text ="
		calculate
		operator='' waiting='' ;;
	clear) reset ;;
	esac
}

tftctl load "$(dirname "$0")/calculator.yaml" || exit
reset
tftctl events | while read -r type name action key; do
	[ "$type $name $action" = 'widget keys key' ] || continue
	# A word that is not ASCII comes in quotes.
	key=${key#\"}
	press "${key%\"}"
	format "$value"
	echo "set sum '$sum'"
	echo "set result '${fault:-${entry:-$text}}'"
done | tftctl -
